// esbuild's `keepNames` wraps every function in a call of its `__name` helper. That makes our
// runtime larger, and breaks a function whose source text is sent elsewhere, such as to a browser.
// So the calls that change nothing are removed, and those inside a function become
// `Object.defineProperty`.
import { getChild, walk } from '@zeroarg/compiler';
import type MagicString from 'magic-string';
import {
  type CallExpression,
  isBinaryExpression,
  isCallExpression,
  isExpressionStatement,
  isFunctionLike,
  isIdentifier,
  isMethodDeclaration,
  isStringLiteral,
  isVariableStatement,
  type Node,
  type SourceFile,
  SyntaxKind,
} from 'typescript/ast';
import { enclosingFunction } from '../../syntax/scopes.js';
import { listFileComments } from './esbuild-helpers.js';

const HELPER = '__name';
const PURE = /\/\* @__PURE__ \*\/ $/;

const PROPERTIES = new Set([SyntaxKind.PropertyAssignment, SyntaxKind.PropertyDeclaration]);

export interface NameOptions {
  willMinify: boolean;
  /**
   * Whether each file's names must be kept. The key is the path in the comment that esbuild puts
   * above the file's code.
   */
  needsNames: Map<string, boolean>;
  /** The names of esbuild's helpers in this bundle. */
  helpers: Set<string>;
}

/**
 * The name that JavaScript infers for an anonymous function or class, as in `const a = () => {}`.
 */
function inferredName(value: Node): Node | undefined {
  const { parent } = value;
  return isBinaryExpression(parent) ? parent.left : getChild(parent, 'name');
}

function keepsNameWithoutHelper(
  call: CallExpression,
  value: Node,
  name: string,
  willMinify: boolean,
): boolean {
  const inClass = value.kind === SyntaxKind.ThisKeyword;
  // For `static { __name(this, 'A') }`, go up from the call to the class.
  const named = inClass ? call.parent.parent.parent.parent : value;
  const ownName = isIdentifier(named) ? named : getChild(named, 'name');
  const holder = inClass ? named : call;
  const found = ownName ?? inferredName(holder);
  // Minifying renames variables, but not property keys.
  const isKey = !ownName && PROPERTIES.has(holder.parent.kind);
  const isSame = !!found && (isIdentifier(found) || isStringLiteral(found)) && found.text === name;
  return isSame && (isKey || !willMinify);
}

/** esbuild wraps a lazily loaded module in a method that is named after the module's file. */
function isModuleWrapper(node: Node, helpers: Set<string>): boolean {
  const call = isMethodDeclaration(node) ? node.parent.parent : undefined;
  const callee = call && isCallExpression(call) ? call.expression.getText() : '';
  return /^__(commonJS|esm)$/.test(callee) && helpers.has(callee);
}

function unwrapCall(call: CallExpression, value: Node, edits: MagicString): void {
  const { parent } = call;
  if (isExpressionStatement(parent)) {
    const block = parent.parent.parent;
    const isStatic = block?.kind === SyntaxKind.ClassStaticBlockDeclaration;
    const removed = isStatic && value.kind === SyntaxKind.ThisKeyword ? block : parent;
    edits.remove(removed.getStart(), removed.end);
    return;
  }
  const pureComment = PURE.exec(edits.original.slice(call.pos, call.getStart()))?.[0] ?? '';
  // Needless parentheses would stay in the output, and make V8 compile the function eagerly.
  const isAssigned = isBinaryExpression(parent) && parent.operatorToken.getText() === '=';
  const [open, close] =
    isAssigned || getChild(parent, 'initializer') === call ? ['', ''] : ['(', ')'];
  edits.overwrite(call.getStart() - pureComment.length, value.getStart(), open);
  edits.overwrite(value.end, call.end, close);
}

/** esbuild does not keep the name of a function that is a parameter's default value. */
function nameParameterDefault(parameter: Node, edits: MagicString): void {
  const [name, value] = [getChild(parameter, 'name'), getChild(parameter, 'initializer')];
  if (!name || !isIdentifier(name) || !value || !isFunctionLike(value) || getChild(value, 'name'))
    return;
  edits.appendLeft(value.getStart(), 'Object.defineProperty(');
  edits.appendRight(value.end, `, "name", { value: "${name.text}" })`);
}

export function trimKeepNames(root: SourceFile, edits: MagicString, options: NameOptions): void {
  const { willMinify, needsNames, helpers } = options;
  const hasHelper = helpers.has(HELPER);
  let fileNeedsNames = true;
  let usesHelper = false;
  const visit = (node: Node): boolean => {
    const namesDefaults = willMinify && fileNeedsNames;
    if (node.kind === SyntaxKind.Block && !namesDefaults)
      return !root.text.slice(node.pos, node.end).includes(HELPER);
    // Drop the file's path from a minified bundle. esbuild's helpers use the object's only key,
    // whatever it is.
    const key = willMinify && isModuleWrapper(node, helpers) && getChild(node, 'name');
    if (key) edits.overwrite(key.getStart(), key.end, '_');
    if (namesDefaults && node.kind === SyntaxKind.Parameter) nameParameterDefault(node, edits);
    if (!hasHelper || !isCallExpression(node) || !isIdentifier(node.expression)) return false;
    const [value, name] = node.arguments;
    if (node.expression.text !== HELPER || !value || !name || !isStringLiteral(name)) return false;
    const enclosing = enclosingFunction(node);
    if (!fileNeedsNames || keepsNameWithoutHelper(node, value, name.text, willMinify))
      unwrapCall(node, value, edits);
    else if (
      value.kind !== SyntaxKind.ThisKeyword &&
      (!enclosing || isModuleWrapper(enclosing, helpers))
    )
      usesHelper = true;
    else {
      edits.overwrite(node.getStart(), node.expression.end, 'Object.defineProperty');
      edits.overwrite(name.getStart(), name.end, `"name", { value: ${name.getText()} }`);
    }
    return false;
  };
  for (const statement of root.statements) {
    for (const file of listFileComments(statement))
      fileNeedsNames = needsNames.get(file) ?? fileNeedsNames;
    walk(statement, visit);
  }
  // Under --minify the helper may share a statement with others. The minifier then removes it.
  const helper = root.statements.find(
    (statement) =>
      isVariableStatement(statement) &&
      statement.declarationList.declarations.every(({ name }) => name.getText() === HELPER),
  );
  if (helper && hasHelper && !usesHelper) edits.remove(helper.getStart(), helper.end);
}
