// Answers a file's "am I the program?", where the way it is loaded would give another answer.
import { unwrap } from '@zeroarg/compiler';
import type MagicString from 'magic-string';
import {
  isBinaryExpression,
  isCallExpression,
  isPropertyAccessExpression,
  isVariableDeclaration,
  type Node,
  SyntaxKind,
} from 'typescript/ast';
import { evaluateLocation } from './locations.js';
import { unqualifiedName } from './scopes.js';

/** No file without one of these asks. */
export const MAY_HAVE_MAIN_CHECK =
  /import\.meta|\.main\b|\bmain\b[^;=}]*\}\s*=|mainModule|module\.parent|__filename/;

const ASKS_FOR_OTHERS =
  /^(is|es|was|if|when|ran|run|called|invoked)\w*?(main|entry|direct|cli|script)/i;

/** The two sides of a comparison, and whether it is true where they are the same. */
function comparison(node: Node): [Node | undefined, Node | undefined, boolean] | undefined {
  if (isBinaryExpression(node)) {
    const operator = node.operatorToken.getText();
    return /^[!=]==?$/.test(operator) ? [node.left, node.right, operator[0] === '='] : undefined;
  }
  if (!isCallExpression(node) || !isPropertyAccessExpression(node.expression)) return undefined;
  const { expression: receiver, name } = node.expression;
  const isTest = /^(endsWith|startsWith|includes)$/.test(name.text);
  return isTest ? [receiver, node.arguments[0], true] : undefined;
}

function isMember(node: Node | undefined, owner: 'meta' | 'module', name: string): boolean {
  return (
    !!node &&
    isPropertyAccessExpression(node) &&
    node.name.text === name &&
    evaluateLocation(node.expression)?.kind === owner
  );
}

/** Node's `module.parent` is null in the program, and elsewhere a module. */
function asksForParent(node: Node): boolean {
  return isMember(node, 'module', 'parent') && !isPropertyAccessExpression(node.parent);
}

export interface FileRole {
  isMain: boolean;
  /** Its `import.meta.url` and `__filename` are the program's, whichever file it is. */
  sharesLocation: boolean;
}

function answer(node: Node, { isMain, sharesLocation }: FileRole): string | undefined {
  if (isMember(node, 'meta', 'main')) return String(isMain);
  // With no bracket at its start, which would go on a line that has no semicolon.
  if (asksForParent(node)) return isMain ? 'null' : 'Object()';
  const passesForMain = sharesLocation && !isMain;
  const [left, right, whenSame] = comparison(node) ?? [];
  const sides = [evaluateLocation(left)?.kind, evaluateLocation(right)?.kind];
  const isSelf = sides.includes('module') || sides.includes('file');
  if (isSelf && (sides.includes('main') || (sides.includes('script') && passesForMain)))
    return String(isMain === whenSame);

  const { parent } = node;
  const kind = parent && evaluateLocation(node)?.kind;
  // `isMain(import.meta.url)` compares in another file, so it is handed a place that is no script.
  const isHandedOver =
    passesForMain &&
    (kind === 'meta' || kind === 'file') &&
    isCallExpression(parent) &&
    parent.arguments[0] === node &&
    ASKS_FOR_OTHERS.test(unqualifiedName(unwrap(parent.expression)));
  if (isHandedOver) {
    const url = 'process.getBuiltinModule("node:url").pathToFileURL(process.execPath).href';
    if (kind === 'meta') return `{ url: ${url}, filename: process.execPath, main: false }`;
    return `String(${node.getText()}).startsWith("file:") ? ${url} : process.execPath`;
  }
  const isTakenApart =
    node.kind === SyntaxKind.MetaProperty &&
    isVariableDeclaration(parent) &&
    /\bmain\b/.test(parent.name.getText());
  return isTakenApart ? `{ ...import.meta, main: ${isMain} }` : undefined;
}

/** True where it has replaced the node. */
export function rewriteMainCheck(node: Node, role: FileRole, edits: MagicString): boolean {
  const text = answer(node, role);
  if (text) edits.overwrite(node.getStart(), node.end, text);
  return !!text;
}
