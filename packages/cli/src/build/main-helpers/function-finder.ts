// Follows a callee to the code of its function, through variables, objects, imports and `require`.
import {
  type Engine,
  getChild,
  getChildren,
  readText,
  SOURCE_FILE,
  unwrap,
  withSyntaxTree,
} from '@zeroarg/compiler';
import {
  isAwaitExpression,
  isBinaryExpression,
  isBindingElement,
  isCallExpression,
  isFunctionLike,
  isIdentifier,
  isImportDeclaration,
  isPropertyAccessExpression,
  isShorthandPropertyAssignment,
  isStringLiteralLikeNode,
  type Node,
  type SourceFile,
  SyntaxKind,
} from 'typescript/ast';
import type { LoadKind, Resolver } from '../../resolve/resolver.js';
import { findDeclaration, unqualifiedName } from '../../syntax/scopes.js';
import { findExports, nameText, type ValuePath } from './exports.js';

/** Ends the search in a cycle of aliases, and keeps it short in a large library. */
const MAX_STEPS = 300;

const HAS_MEMBERS = new Set([
  SyntaxKind.ObjectLiteralExpression,
  SyntaxKind.ClassDeclaration,
  SyntaxKind.ClassExpression,
]);

const HAS_INITIALIZER = new Set([
  SyntaxKind.VariableDeclaration,
  SyntaxKind.PropertyAssignment,
  SyntaxKind.PropertyDeclaration,
]);

interface ModuleReference {
  specifier: string;
  kind: LoadKind;
}

/** The module that a node stands for as a whole: a specifier, `require('a')` or `import('a')`. */
function asModuleReference(node: Node): ModuleReference | undefined {
  if (isStringLiteralLikeNode(node)) {
    const isSpecifier = Reflect.get(node.parent, 'moduleSpecifier') === node;
    return isSpecifier ? { specifier: node.text, kind: 'import' } : undefined;
  }
  if (!isCallExpression(node)) return undefined;
  const [argument] = node.arguments;
  if (!argument) return undefined;
  // Compilers wrap the call for interop, as in `__importDefault(require('a'))`.
  if (isCallExpression(argument)) return asModuleReference(argument);
  if (!isStringLiteralLikeNode(argument)) return undefined;
  const specifier = argument.text;
  if (node.expression.kind === SyntaxKind.ImportKeyword) return { specifier, kind: 'import' };
  const isRequire = unqualifiedName(node.expression) === 'require';
  return isRequire ? { specifier, kind: 'require' } : undefined;
}

function importSpecifierFor(binding: Node): Node | undefined {
  let node: Node | undefined = binding;
  while (node && !isImportDeclaration(node)) node = node.parent;
  return node?.moduleSpecifier;
}

/** Takes one step towards the value, within the same file. */
function stepInFile(node: Node, keys: string[]): ValuePath | undefined {
  if (isIdentifier(node)) return { node: findDeclaration(node), keys };
  if (isShorthandPropertyAssignment(node)) return { node: node.name, keys };
  if (isAwaitExpression(node)) return { node: node.expression, keys };
  if (HAS_INITIALIZER.has(node.kind)) return { node: getChild(node, 'initializer'), keys };
  if (isPropertyAccessExpression(node))
    return { node: node.expression, keys: [node.name.text, ...keys] };
  // Compiled code calls an import as `(0, module.name)()`.
  if (isBinaryExpression(node) && node.operatorToken.kind === SyntaxKind.CommaToken)
    return { node: node.right, keys };
  if (HAS_MEMBERS.has(node.kind) && keys.length) {
    const isWanted = (member: Node): boolean => nameText(getChild(member, 'name')) === keys[0];
    return { node: getChildren(node).find(isWanted), keys: keys.slice(1) };
  }
  const key = nameText(Reflect.get(node, 'propertyName') ?? getChild(node, 'name'));
  if (isBindingElement(node)) return { node: node.parent.parent, keys: [key, ...keys] };
  switch (node.kind) {
    case SyntaxKind.ImportSpecifier:
      return { node: importSpecifierFor(node), keys: [key, ...keys] };
    case SyntaxKind.ImportClause:
      return { node: importSpecifierFor(node), keys: ['default', ...keys] };
    case SyntaxKind.NamespaceImport:
      return { node: importSpecifierFor(node), keys };
    default:
      return undefined;
  }
}

export interface FinderHost {
  engine: Engine;
  resolver: Resolver;
}

/** Serves the analysis of one call, since all of its searches share a limit of steps. */
export class FunctionFinder {
  private readonly fileNames = new Map<SourceFile, string>();
  private stepsLeft = MAX_STEPS;

  /** @param onDeadEnd Receives each imported module in which the function could not be found */
  constructor(
    private readonly host: FinderHost,
    root: SourceFile,
    file: string,
    private readonly onDeadEnd: (root: SourceFile) => void,
  ) {
    this.fileNames.set(root, file);
  }

  /**
   * Calls `read` with the function that `callee` refers to, and returns the result. It takes a
   * callback because another file's syntax tree is released afterwards. Returns undefined if the
   * code cannot be found, as for one of Node's own functions.
   */
  withFunction<T extends object>(callee: Node, read: (fn: Node) => T): T | undefined {
    return this.follow({ node: callee, keys: [] }, read);
  }

  private follow<T>(start: ValuePath, read: (fn: Node) => T): T | undefined {
    let path: ValuePath | undefined = start;
    while (path?.node && this.stepsLeft-- > 0) {
      const node = unwrap(path.node);
      if (isFunctionLike(node)) return path.keys.length ? undefined : read(node);
      const module = asModuleReference(node);
      if (module) return this.followImport(module, node.getSourceFile(), path.keys, read);
      path = stepInFile(node, path.keys);
    }
    return undefined;
  }

  private followImport<T>(
    { specifier, kind }: ModuleReference,
    importer: SourceFile,
    keys: string[],
    read: (fn: Node) => T,
  ): T | undefined {
    const { engine, resolver } = this.host;
    const file = resolver.resolve(specifier, this.fileNames.get(importer) ?? '', kind)?.file;
    const text = file && SOURCE_FILE.test(file) ? readText(file) : undefined;
    if (!file || text === undefined) return undefined;
    return withSyntaxTree(engine, file, text, (root) => {
      this.fileNames.set(root, file);
      for (const candidate of findExports(root, keys)) {
        const result = this.follow(candidate, read);
        if (result !== undefined) return result;
      }
      this.onDeadEnd(root);
      return undefined;
    });
  }
}
