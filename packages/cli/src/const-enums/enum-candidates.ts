// Picks out, by syntax alone, the imported values that could be a `const enum`. Only these are worth
// the cost of loading a dependency's types.
import { asMemberAccess } from '@zeroarg/compiler';
import {
  type Identifier,
  isCallExpression,
  isImportClause,
  isExternalModuleReference,
  isImportDeclaration,
  isImportEqualsDeclaration,
  isImportSpecifier,
  isNamespaceImport,
  isStringLiteral,
  isVariableDeclaration,
  type Node,
  SyntaxKind,
  type VariableDeclaration,
} from 'typescript/ast';
import { findDeclaration, isGlobal, isVariable } from '../syntax/scopes.js';

/** A value in another module. After `import * as m from 'a'`, the path of `m.b.c` is `b`, `c`. */
export interface ImportedValue {
  specifier: string;
  path: string[];
}

/** The first child of these nodes is used as a function, so it is not a member of an enum. */
const CALLS = new Set([
  SyntaxKind.CallExpression,
  SyntaxKind.NewExpression,
  SyntaxKind.TaggedTemplateExpression,
  SyntaxKind.ExpressionWithTypeArguments,
]);

export function toValueKey({ specifier, path }: ImportedValue): string {
  return JSON.stringify([specifier, path]);
}

/** `import kit = require('kit')` has been transpiled to `const kit = require('kit')`. */
function readRequireBinding({ initializer: call }: VariableDeclaration): ImportedValue | undefined {
  if (!call || !isCallExpression(call) || !isGlobal(call.expression, 'require')) return undefined;
  const [specifier] = call.arguments;
  return specifier && isStringLiteral(specifier)
    ? { specifier: specifier.text, path: [] }
    : undefined;
}

/** What an imported name stands for. Undefined for any other declaration. */
export function readImportBinding(declaration: Node): ImportedValue | undefined {
  if (isVariableDeclaration(declaration)) return readRequireBinding(declaration);
  if (isImportEqualsDeclaration(declaration)) {
    const { moduleReference: reference } = declaration;
    return isExternalModuleReference(reference) && isStringLiteral(reference.expression)
      ? { specifier: reference.expression.text, path: [] }
      : undefined;
  }
  let path: string[];
  if (isImportSpecifier(declaration)) path = [(declaration.propertyName ?? declaration.name).text];
  else if (isImportClause(declaration)) path = ['default'];
  else if (isNamespaceImport(declaration)) path = [];
  else return undefined;
  let statement: Node = declaration;
  while (!isImportDeclaration(statement)) statement = statement.parent;
  const { moduleSpecifier, attributes } = statement;
  return isStringLiteral(moduleSpecifier) && !attributes
    ? { specifier: moduleSpecifier.text, path }
    : undefined;
}

/** The key that is read from `node`, if `node` is the `a` in `a.b` or `a['b']`. */
function readNextKey(node: Node): string | undefined {
  const access = asMemberAccess(node.parent);
  return access?.object === node ? access.key : undefined;
}

/** Whether the expression is used in a way that a number or a string can be. */
function mayBePrimitive(node: Node): boolean {
  const { parent } = node;
  if (CALLS.has(parent.kind))
    return (Reflect.get(parent, 'expression') ?? Reflect.get(parent, 'tag')) !== node;
  const key = readNextKey(node);
  return key === undefined || key in String.prototype || key in Number.prototype;
}

/**
 * For a use of an imported name, returns the expressions that start with it and could be an enum.
 * In `kit.Level.High`, these are `kit` and `kit.Level`. In `z.coerce.number()`, there are none.
 */
export function findEnumCandidates(name: Identifier): (ImportedValue & { node: Node })[] {
  const declaration = readNextKey(name) !== undefined && isVariable(name) && findDeclaration(name);
  const binding = declaration && readImportBinding(declaration);
  if (!binding) return [];
  const candidates = [];
  let { path } = binding;
  let node: Node = name;
  for (let key = readNextKey(node); key !== undefined; key = readNextKey(node)) {
    if (path.length && mayBePrimitive(node.parent)) candidates.push({ ...binding, path, node });
    path = [...path, key];
    node = node.parent;
  }
  return candidates;
}
