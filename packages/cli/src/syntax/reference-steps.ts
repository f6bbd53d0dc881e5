// The single steps that lead from an expression towards its value, within one file.
import { getChild, getChildren } from '@zeroarg/compiler';
import {
  isAwaitExpression,
  isBinaryExpression,
  isBindingElement,
  isConditionalExpression,
  isElementAccessExpression,
  isExternalModuleReference,
  isImportDeclaration,
  isImportEqualsDeclaration,
  isPropertyAccessExpression,
  isShorthandPropertyAssignment,
  isStringLiteralLikeNode,
  isVariableDeclaration,
  type Node,
  SyntaxKind,
} from 'typescript/ast';
import { nameText, type ValuePath } from './exports.js';
import { findAssignedValues } from './scopes.js';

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

const FALLBACK_OPERATORS = new Set([SyntaxKind.BarBarToken, SyntaxKind.QuestionQuestionToken]);

function importSpecifierFor(binding: Node): Node | undefined {
  let node: Node | undefined = binding;
  while (node && !isImportDeclaration(node)) node = node.parent;
  return node?.moduleSpecifier;
}

/** The name that an import or a destructuring reads: `a` in `{ a as b }` and in `{ a: b }`. */
export function bindingKey(binding: Node): string {
  return nameText(Reflect.get(binding, 'propertyName') ?? getChild(binding, 'name'));
}

/** The step for a node whose value has one source. */
export function stepInFile(node: Node, keys: string[]): ValuePath | undefined {
  if (isShorthandPropertyAssignment(node)) return { node: node.name, keys };
  if (isAwaitExpression(node) || isExternalModuleReference(node))
    return { node: node.expression, keys };
  if (isImportEqualsDeclaration(node)) return { node: node.moduleReference, keys };
  if (HAS_INITIALIZER.has(node.kind)) return { node: getChild(node, 'initializer'), keys };
  if (isPropertyAccessExpression(node))
    return { node: node.expression, keys: [node.name.text, ...keys] };
  if (isElementAccessExpression(node) && isStringLiteralLikeNode(node.argumentExpression))
    return { node: node.expression, keys: [node.argumentExpression.text, ...keys] };
  // Compiled code calls an import as `(0, module.name)()`.
  if (isBinaryExpression(node) && node.operatorToken.kind === SyntaxKind.CommaToken)
    return { node: node.right, keys };
  if (HAS_MEMBERS.has(node.kind) && keys.length) {
    const isWanted = (member: Node): boolean => nameText(getChild(member, 'name')) === keys[0];
    return { node: getChildren(node).find(isWanted), keys: keys.slice(1) };
  }
  if (isBindingElement(node))
    return { node: node.parent.parent, keys: [bindingKey(node), ...keys] };
  switch (node.kind) {
    case SyntaxKind.ImportSpecifier:
      return { node: importSpecifierFor(node), keys: [bindingKey(node), ...keys] };
    case SyntaxKind.ImportClause:
      return { node: importSpecifierFor(node), keys: ['default', ...keys] };
    case SyntaxKind.NamespaceImport:
      return { node: importSpecifierFor(node), keys };
    default:
      return undefined;
  }
}

/**
 * The sources of a value that is chosen at run time. Code that runs in browsers too often loads
 * Node's modules so: `let path; if (isNode) path = require('path')`.
 */
export function listPossibleValues(node: Node): Node[] {
  if (isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (isBinaryExpression(node) && FALLBACK_OPERATORS.has(node.operatorToken.kind))
    return [node.left, node.right];
  return isVariableDeclaration(node) ? findAssignedValues(node) : [];
}
