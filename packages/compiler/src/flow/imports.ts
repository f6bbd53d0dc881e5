// What a Flow file imports, and the import statements that TypeScript writes differently.
import { type FlowNode, many, one } from './ast.js';
import { type Piece, ts } from './pieces.js';
import type { TypePrinter } from './print-type.js';
import type { Import } from './resolve.js';

export function requiredBy(node: FlowNode): FlowNode | undefined {
  const [specifier] = many(node, 'arguments');
  const isRequire = node.type === 'CallExpression' && one(node, 'callee')?.name === 'require';
  return isRequire && typeof specifier?.value === 'string' ? specifier : undefined;
}

export function namesTypes(node: FlowNode): boolean {
  return [node, ...many(node, 'specifiers')].some((each) =>
    String(each.importKind ?? each.exportKind).startsWith('type'),
  );
}

export function importsAmong(nodes: FlowNode[]): Import[] {
  return nodes.flatMap((node): Import[] => {
    const required = requiredBy(node);
    const specifier = (required ?? one(node, 'source'))?.value;
    if (typeof specifier !== 'string') return [];
    return [{ specifier, kind: required ? 'require' : 'import', takesTypes: namesTypes(node) }];
  });
}

/** One statement for each name, since TypeScript has no `import typeof` nor `import type A, { B }`. */
export function typeImport(node: FlowNode, print: TypePrinter): Piece[] | undefined {
  if (node.type !== 'ImportDeclaration' || !namesTypes(node)) return undefined;
  return many(node, 'specifiers').flatMap((specifier) => {
    const name = print.name(one(specifier, 'local'));
    const isTypeof = node.importKind === 'typeof' || specifier.importKind === 'typeof';
    const local = isTypeof ? ts`__value_${name}` : name;
    const imported = one(specifier, 'imported');
    const clause =
      specifier.type === 'ImportNamespaceSpecifier'
        ? ts`* as ${local}`
        : ts`{ ${imported ? print.copy(imported) : 'default'} as ${local} }`;
    const alias = isTypeof ? ts` type ${name} = typeof ${local};` : [];
    return ts`import ${clause} from ${print.copy(one(node, 'source'))};${alias}`;
  });
}
