// Lists a Flow file's imports, and translates the import statements that TypeScript writes
// differently.
import { type FlowNode, getNodes, getNode } from './ast.js';
import { type Piece, ts } from './pieces.js';
import type { TypePrinter } from './print-type.js';
import type { FlowImport } from './resolve.js';

export function getRequireSpecifier(node: FlowNode): FlowNode | undefined {
  const [specifier] = getNodes(node, 'arguments');
  const isRequire = node.type === 'CallExpression' && getNode(node, 'callee')?.name === 'require';
  return isRequire && typeof specifier?.value === 'string' ? specifier : undefined;
}

export function importsOrExportsTypes(node: FlowNode): boolean {
  return [node, ...getNodes(node, 'specifiers')].some((each) =>
    String(each.importKind ?? each.exportKind).startsWith('type'),
  );
}

export function collectImports(nodes: FlowNode[]): FlowImport[] {
  return nodes.flatMap((node): FlowImport[] => {
    const required = getRequireSpecifier(node);
    const specifier = (required ?? getNode(node, 'source'))?.value;
    if (typeof specifier !== 'string') return [];
    return [
      {
        specifier,
        kind: required ? 'require' : 'import',
        importsTypes: importsOrExportsTypes(node),
      },
    ];
  });
}

/**
 * Prints one statement per name, since TypeScript has neither `import typeof` nor
 * `import type A, { B }`.
 */
export function translateTypeImport(node: FlowNode, print: TypePrinter): Piece[] | undefined {
  if (node.type !== 'ImportDeclaration' || !importsOrExportsTypes(node)) return undefined;
  return getNodes(node, 'specifiers').flatMap((specifier) => {
    const name = print.name(getNode(specifier, 'local'));
    const isTypeof = node.importKind === 'typeof' || specifier.importKind === 'typeof';
    const local = isTypeof ? ts`__value_${name}` : name;
    const imported = getNode(specifier, 'imported');
    const clause =
      specifier.type === 'ImportNamespaceSpecifier'
        ? ts`* as ${local}`
        : ts`{ ${imported ? print.copy(imported) : 'default'} as ${local} }`;
    const alias = isTypeof ? ts` type ${name} = typeof ${local};` : [];
    return ts`import ${clause} from ${print.copy(getNode(node, 'source'))};${alias}`;
  });
}
