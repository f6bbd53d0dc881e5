// esbuild's `keepNames` wraps every function in a call of a helper. That would grow our runtime,
// which needs no names, and break a function that is sent elsewhere as text, as to a browser.
// So only the calls that matter stay, and none inside a function needs the helper.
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

const HELPER = '__name';
const PURE = /\/\* @__PURE__ \*\/ $/;

export interface NameOptions {
  willMinify: boolean;
  /** By each file's name in the comment that starts its part of the bundle. */
  needsNames: Map<string, boolean>;
}

/** The name that the language gives a function or class at this place, if it has none itself. */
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
  // From `this` in `static { … }`, up to the class.
  const named = inClass ? call.parent.parent.parent.parent : value;
  const own = isIdentifier(named) ? named : getChild(named, 'name');
  const holder = inClass ? named : call;
  const found = own ?? inferredName(holder);
  const isKey =
    !own && /^Property(Assignment|Declaration)$/.test(SyntaxKind[holder.parent.kind] ?? '');
  const isSame = !!found && (isIdentifier(found) || isStringLiteral(found)) && found.text === name;
  return isSame && (isKey || !willMinify);
}

/** esbuild holds a module that loads lazily in a method, which has the name of its file. */
function isModuleWrapper(node: Node): boolean {
  const call = isMethodDeclaration(node) ? node.parent.parent : node;
  return (
    call !== node && isCallExpression(call) && /^__(commonJS|esm)$/.test(call.expression.getText())
  );
}

function unwrapCall(call: CallExpression, value: Node, edits: MagicString): void {
  const { parent } = call;
  if (isExpressionStatement(parent)) {
    const block = parent.parent.parent;
    const isStatic = block?.kind === SyntaxKind.ClassStaticBlockDeclaration;
    const whole = isStatic && value.kind === SyntaxKind.ThisKeyword ? block : parent;
    edits.remove(whole.getStart(), whole.end);
    return;
  }
  const mark = PURE.exec(edits.original.slice(call.pos, call.getStart()))?.[0] ?? '';
  // Brackets that are not needed would stay, and tell the engine to compile the function at once.
  const isAssigned = isBinaryExpression(parent) && parent.operatorToken.getText() === '=';
  const [open, close] =
    isAssigned || getChild(parent, 'initializer') === call ? ['', ''] : ['(', ')'];
  edits.overwrite(call.getStart() - mark.length, value.getStart(), open);
  edits.overwrite(value.end, call.end, close);
}

/** esbuild keeps no name for a function that is a parameter's default. */
function nameParameterDefault(parameter: Node, edits: MagicString): void {
  const [name, value] = [getChild(parameter, 'name'), getChild(parameter, 'initializer')];
  if (!name || !isIdentifier(name) || !value || !isFunctionLike(value) || getChild(value, 'name'))
    return;
  edits.appendLeft(value.getStart(), 'Object.defineProperty(');
  edits.appendRight(value.end, `, "name", { value: "${name.text}" })`);
}

export function trimKeepNames(root: SourceFile, edits: MagicString, options: NameOptions): void {
  const { willMinify, needsNames } = options;
  let isNeeded = true;
  let usesHelper = false;
  const visit = (node: Node): boolean => {
    const namesDefaults = willMinify && isNeeded;
    if (node.kind === SyntaxKind.Block && !namesDefaults)
      return !root.text.slice(node.pos, node.end).includes(HELPER);
    // Paths have no place in a small bundle, and its helpers take the only key whatever that is.
    const key = willMinify && isModuleWrapper(node) && getChild(node, 'name');
    if (key) edits.overwrite(key.getStart(), key.end, '_');
    if (namesDefaults && node.kind === SyntaxKind.Parameter) nameParameterDefault(node, edits);
    if (!isCallExpression(node) || !isIdentifier(node.expression)) return false;
    const [value, name] = node.arguments;
    if (node.expression.text !== HELPER || !value || !name || !isStringLiteral(name)) return false;
    const around = enclosingFunction(node);
    if (!isNeeded || keepsNameWithoutHelper(node, value, name.text, willMinify))
      unwrapCall(node, value, edits);
    else if (value.kind !== SyntaxKind.ThisKeyword && (!around || isModuleWrapper(around)))
      usesHelper = true;
    else {
      edits.overwrite(node.getStart(), node.expression.end, 'Object.defineProperty');
      edits.overwrite(name.getStart(), name.end, `"name", { value: ${name.getText()} }`);
    }
    return false;
  };
  for (const statement of root.statements) {
    const before = root.text.slice(statement.pos, statement.getStart());
    for (const [, file = ''] of before.matchAll(/^\/\/ (.*)$/gm))
      isNeeded = needsNames.get(file) ?? isNeeded;
    walk(statement, visit);
  }
  // Under --minify it may share a statement with other helpers, and the minifier then drops it alone.
  const helper = root.statements.find(
    (statement) =>
      isVariableStatement(statement) &&
      statement.declarationList.declarations.every(({ name }) => name.getText() === HELPER),
  );
  if (helper && !usesHelper) edits.remove(helper.getStart(), helper.end);
}
