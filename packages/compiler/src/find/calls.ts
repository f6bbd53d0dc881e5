// Finds the calls to `zeroarg` and `parser`. The engine resolves our package to a stub file, so a
// call is ours if its callee's type is declared in that stub. This sees through renaming:
//
//   import cli from './reexports.js';
//   cli(() => main);
import {
  type CallExpression,
  isAwaitExpression,
  isBinaryExpression,
  isBindingElement,
  isCallExpression,
  isElementAccessExpression,
  isIdentifier,
  isNumericLiteral,
  isPropertyAccessExpression,
  isStringLiteral,
  type Node,
  type SourceFile,
  SyntaxKind,
} from 'typescript/ast';
import { type Checker, type Symbol, SymbolFlags, TypeFlags } from 'typescript/sync';
import { CORE_STUB, isStub, MAIN_SPECIFIERS, MAIN_STUB } from '../engine/stubs.js';
import {
  getChild,
  getKeyText,
  getLeadingNodes,
  isRequireCall,
  unwrap,
  walk,
} from '../syntax/nodes.js';
import { isInteropHelper } from './interop-helpers.js';

export interface FoundCall {
  kind: 'zeroarg' | 'parser';
  node: CallExpression;
}

/** A source file in an open TypeScript program. */
export interface CheckedFile {
  sourceFile: SourceFile;
  checker: Checker;
  getDeclarations(symbol: Symbol | undefined): Node[];
}

/** The exports of our CommonJS entry that are the `zeroarg` function. */
const EXPORT_NAMES = ['default', 'zeroarg'];

export function isRequireOfZeroarg(node: Node): boolean {
  const specifier = isRequireCall(node) ? node.arguments[0] : undefined;
  return !!specifier && isStringLiteral(specifier) && MAIN_SPECIFIERS.includes(specifier.text);
}

function isAwaitedImport(node: Node): boolean {
  return (
    isAwaitExpression(node) &&
    getLeadingNodes(node.expression).some(({ kind }) => kind === SyntaxKind.ImportKeyword)
  );
}

/**
 * True for a name or a loaded module, with any properties after it: `cli`, `require('zeroarg').default`.
 * No other callee is considered, because asking for its type would make the checker check code.
 */
function isNameChain(node: Node): boolean {
  if (isPropertyAccessExpression(node) || isElementAccessExpression(node))
    return isNameChain(unwrap(node.expression));
  return isIdentifier(node) || isRequireOfZeroarg(node) || isAwaitedImport(node);
}

/** The value that a name is declared with. For `const { default: cli } = module`, it is `module`. */
function getInitializer(name: Node, file: CheckedFile): Node | undefined {
  if (!isIdentifier(name)) return undefined;
  const [declaration] = file.getDeclarations(file.checker.getSymbolAtLocation(name));
  const destructuresExport =
    !!declaration &&
    isBindingElement(declaration) &&
    !declaration.dotDotDotToken &&
    EXPORT_NAMES.includes(getKeyText(declaration.propertyName ?? declaration.name) ?? '');
  return getChild(destructuresExport ? declaration.parent.parent : declaration, 'initializer');
}

/**
 * Recognises `require('zeroarg')` by its syntax, for callees whose type is `any`. That happens in a
 * TypeScript file, and in compiled CommonJS such as `__importDefault(require('zeroarg'))`.
 */
function isBoundToRequire(callee: Node, file: CheckedFile): boolean {
  const readsExport = isPropertyAccessExpression(callee) && EXPORT_NAMES.includes(callee.name.text);
  const name = readsExport ? callee.expression : callee;
  const value = unwrap(getInitializer(name, file) ?? name);
  if (isRequireOfZeroarg(value)) return true;
  if (!isCallExpression(value)) return false;
  const [wrapped] = value.arguments;
  return !!wrapped && isRequireOfZeroarg(wrapped) && isInteropHelper(getCallee(value), file);
}

function getCallee({ expression }: CallExpression): Node {
  const callee = unwrap(expression);
  // Compiled CommonJS writes `(0, module.name)(…)`.
  const isIndirect =
    isBinaryExpression(callee) && isNumericLiteral(callee.left) && callee.left.text === '0';
  return isIndirect ? callee.right : callee;
}

export function findCalls(file: CheckedFile): FoundCall[] {
  const candidates: CallExpression[] = [];
  walk(file.sourceFile, (node) => {
    if (isCallExpression(node) && isNameChain(getCallee(node))) candidates.push(node);
  });
  const types = file.checker.getTypeAtLocation(candidates.map(getCallee));
  // This shortcut saves a question to the checker for each untyped call in most files.
  const mayRequire = file.sourceFile.text.includes('require');
  return candidates.flatMap((node, index): FoundCall[] => {
    const type = types[index];
    const symbol = type?.getSymbol();
    const stub = symbol?.declarations.map(({ path }) => path).find(isStub) ?? '';
    if (stub.endsWith(CORE_STUB) && symbol && symbol.flags & SymbolFlags.Function)
      return [{ kind: 'parser', node }];
    if (stub.endsWith(MAIN_STUB)) return [{ kind: 'zeroarg', node }];
    const isUntyped = !!type && !!(type.flags & TypeFlags.Any);
    const isRequired = mayRequire && isUntyped && isBoundToRequire(getCallee(node), file);
    return isRequired ? [{ kind: 'zeroarg', node }] : [];
  });
}
