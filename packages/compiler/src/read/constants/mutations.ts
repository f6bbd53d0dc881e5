// `const` fixes a name, but the object behind the name can still change:
//
//   const defaults = { host: 'localhost', port: 80 };
//   const alias = defaults;
//   if (isDev) alias.port = 3000;
//
// This file follows a constant's object or array through the user's code. Every part that may be
// changed becomes unknown. Here that is `port`, and `host` stays known.
import {
  type CallExpression,
  isArrayLiteralExpression,
  isBinaryExpression,
  isBindingElement,
  isCallExpression,
  isConditionalExpression,
  isForOfStatement,
  isFunctionLike,
  isIdentifier,
  isNewExpression,
  isObjectBindingPattern,
  isParameterDeclaration,
  isPostfixUnaryExpression,
  isPrefixUnaryExpression,
  isPropertyAssignment,
  isPropertyDeclaration,
  isReturnStatement,
  isShorthandPropertyAssignment,
  isVariableDeclaration,
  type NewExpression,
  type Node,
  SyntaxKind,
} from 'typescript/ast';
import type { Initializer } from '../../signature/signature.js';
import { LIMITS } from '../../support/limits.js';
import {
  asMemberAccess,
  getChild,
  getChildren,
  getDottedName,
  getKeyText,
  getLastName,
  getParameters,
  isAssignment,
  isOuterExpression,
} from '../../syntax/nodes.js';
import { asFunctionMethod, getFrozenArgument, isGlobalName } from '../context/built-ins.js';
import type { Reader } from '../context/reader.js';
import { findReferences, getValueSymbol } from '../context/references.js';
import {
  BUILT_IN_RESULTS,
  copyObject,
  copyToArray,
  type Key,
  readAnyKey,
  readKey,
  RETURN_VALUE,
  storeUnder,
  type ValueAlias,
} from './aliases.js';
import { mayUseThis } from './literals.js';
import { SHORT_CIRCUITS } from './operators.js';
import { mayBeMethodUsingThis } from './this-usage.js';

const MUTATING_METHOD = /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin)$/;
/** A dependency's code is not read, so a function's name must suggest that it mutates its first argument. */
const MUTATING_FUNCTION =
  /^(assign|merge|extend|mixin|defaults|set|unset|update|define|delete|remove|pull)\w*$/i;
const RETURNS_AN_ITEM = /^(at|find|findLast)$/;
const RETURNS_ITEMS = /^(concat|filter|flat|slice|toReversed|toSorted|values)$/;

/** True for the `a.b` in `a.b = 1`, `[a.b] = list`, `a.b++` and `delete a.b`. */
function isWriteTarget(node: Node): boolean {
  const { parent } = node;
  if (isAssignment(parent)) return parent.left === node;
  const mayBePattern =
    isArrayLiteralExpression(parent) ||
    parent.kind === SyntaxKind.ObjectLiteralExpression ||
    isPropertyAssignment(parent);
  if (mayBePattern || isOuterExpression(parent)) return isWriteTarget(parent);
  if (isPrefixUnaryExpression(parent) || isPostfixUnaryExpression(parent))
    return (
      parent.operator === SyntaxKind.PlusPlusToken || parent.operator === SyntaxKind.MinusMinusToken
    );
  return parent.kind === SyntaxKind.DeleteExpression;
}

/** True if the parent may evaluate to the node itself, as `(x)`, `a ? x : b` and `x ?? a` may. */
function isValueOfParent(node: Node, reader: Reader): boolean {
  const { parent } = node;
  return (
    isOuterExpression(parent) ||
    getFrozenArgument(parent, reader) === node ||
    (isConditionalExpression(parent) && parent.condition !== node) ||
    (isBinaryExpression(parent) && SHORT_CIRCUITS.has(parent.operatorToken.kind))
  );
}

function isMutatingMethod(owner: Initializer, name: string): boolean {
  if (owner.kind !== 'object') return MUTATING_METHOD.test(name);
  const method = owner.members.get(name);
  return !!method && mayUseThis(method);
}

/** If a reference is the `name` in `module.name`, returns the whole `module.name`. */
function getReferenceExpression(reference: Node): Node {
  return getChild(reference.parent, 'name') === reference && asMemberAccess(reference.parent)
    ? reference.parent
    : reference;
}

class MutationFinder {
  /** The paths inside the constant that may be changed. */
  readonly mutatedPaths: string[][] = [];
  private readonly followed = new Map<Node, Set<string>>();

  constructor(private readonly reader: Reader) {}

  /** Follows every use of a variable, a parameter or a destructured name that holds the alias. */
  followBinding(declaration: Node, alias: ValueAlias): void {
    const seen = this.followed.get(declaration) ?? new Set();
    const id = JSON.stringify([alias.path, alias.route]);
    if (seen.has(id) || alias.route.length > LIMITS.depth) return;
    this.followed.set(declaration, seen.add(id));
    const name = getChild(declaration, 'name');
    if (!name || isIdentifier(name) || isFunctionLike(declaration)) {
      for (const reference of findReferences(declaration, this.reader))
        this.followExpression(getReferenceExpression(reference), alias);
      return;
    }
    for (const element of getChildren(name).filter(isBindingElement)) {
      const key = isObjectBindingPattern(name)
        ? getKeyText(element.propertyName ?? element.name)
        : undefined;
      for (const each of element.dotDotDotToken ? copyObject(alias) : readKey(alias, key))
        this.followBinding(element, each);
    }
  }

  private followAll(node: Node, aliases: ValueAlias[]): void {
    for (const alias of aliases) this.followExpression(node, alias);
  }

  /** Looks at the syntax around an expression, to see where its value goes next. */
  private followExpression(node: Node, alias: ValueAlias): void {
    const { parent } = node;
    const access = asMemberAccess(parent);
    if (isValueOfParent(node, this.reader)) {
      this.followExpression(parent, alias);
    } else if (access?.object === node) {
      this.followAccess(parent, access.key, alias);
    } else if (getChild(parent, 'initializer') === node && this.receivesInitializer(parent)) {
      this.followBinding(parent, alias);
    } else if (isPropertyAssignment(parent) || isShorthandPropertyAssignment(parent)) {
      this.followExpression(parent.parent, storeUnder(getKeyText(parent.name), alias));
    } else if (isArrayLiteralExpression(parent)) {
      this.followExpression(parent, storeUnder(undefined, alias));
    } else if (parent.kind === SyntaxKind.SpreadAssignment) {
      this.followAll(parent.parent, copyObject(alias));
    } else if (
      parent.kind === SyntaxKind.SpreadElement &&
      isArrayLiteralExpression(parent.parent)
    ) {
      this.followAll(parent.parent, copyToArray(alias));
    } else if (isCallExpression(parent) || isNewExpression(parent)) {
      if (parent.expression !== node) this.followArgument(parent, node, alias);
      else if (alias.route[0] === RETURN_VALUE)
        this.followAll(parent, readKey(alias, RETURN_VALUE));
    } else if (isAssignment(parent) && parent.right === node) {
      const [target] = this.reader.getDeclarations(getValueSymbol(parent.left, this.reader));
      if (target && (isVariableDeclaration(target) || isPropertyDeclaration(target)))
        this.followBinding(target, alias);
    } else if (isForOfStatement(parent)) {
      for (const variable of getChildren(parent.initializer).filter(isVariableDeclaration))
        for (const item of readAnyKey(alias)) this.followBinding(variable, item);
    } else if (isReturnStatement(parent) || getChild(parent, 'body') === node) {
      this.followReturn(parent, alias);
    }
  }

  /**
   * A parameter receives its default only if the user's own code calls the function without that
   * argument. Our call of a command does not count, because it comes after the defaults are read.
   */
  private receivesInitializer(declaration: Node): boolean {
    if (!isParameterDeclaration(declaration))
      return isVariableDeclaration(declaration) || isPropertyDeclaration(declaration);
    const fn = declaration.parent;
    const position = getParameters(fn).indexOf(declaration);
    const named = isVariableDeclaration(fn.parent) ? fn.parent : fn;
    if (!getChild(named, 'name')) return false;
    return findReferences(named, this.reader).some((reference) => {
      const callee = getReferenceExpression(reference);
      const call = callee.parent;
      return (
        isCallExpression(call) && call.expression === callee && call.arguments.length <= position
      );
    });
  }

  /** @param node The access `x.key`, where `x` holds the alias */
  private followAccess(node: Node, key: Key, alias: ValueAlias): void {
    const { path, route, value } = alias;
    const { parent } = node;
    if (!route.length) {
      // An array is either known or unknown as a whole.
      if (isWriteTarget(node))
        this.mutatedPaths.push(key === undefined || value.kind === 'list' ? path : [...path, key]);
      const isCalled = isCallExpression(parent) && parent.expression === node;
      if (isCalled && isMutatingMethod(value, key ?? '')) this.mutatedPaths.push(path);
    }
    // The `item` in `list.forEach((item) => …)`.
    const [itemParameter] = isCallExpression(parent) ? getParameters(parent.arguments[0]) : [];
    if (itemParameter)
      for (const item of readAnyKey(alias)) this.followBinding(itemParameter, item);
    this.followAll(node, readKey(alias, key));

    const asResult = (result: ValueAlias): ValueAlias => storeUnder(RETURN_VALUE, result);
    if (RETURNS_AN_ITEM.test(key ?? '')) this.followAll(node, readAnyKey(alias).map(asResult));
    if (RETURNS_ITEMS.test(key ?? '')) this.followAll(node, copyToArray(alias).map(asResult));
  }

  /** Follows a returned value to the callers of the function that returns it. */
  private followReturn(statement: Node, alias: ValueAlias): void {
    let fn = statement;
    while (fn.parent && !isFunctionLike(fn)) fn = fn.parent;
    const returned = storeUnder(RETURN_VALUE, alias);
    if (fn.kind === SyntaxKind.FunctionDeclaration) this.followBinding(fn, returned);
    else if (fn.parent && isVariableDeclaration(fn.parent)) this.followExpression(fn, returned);
  }

  /** Follows an argument into the callee's code, or guesses by the callee's name if it has no code. */
  private followArgument(
    call: CallExpression | NewExpression,
    argument: Node,
    alias: ValueAlias,
  ): void {
    const { reader } = this;
    const getResultAliases = BUILT_IN_RESULTS.get(getDottedName(call.expression) ?? '');
    if (getResultAliases && isGlobalName(call.expression, reader))
      this.followAll(call, getResultAliases(alias));

    const index = call.arguments?.findIndex((each) => each === argument) ?? -1;
    const type = reader.checker.getTypeAtLocation(call.expression);
    const [signature] = isCallExpression(call)
      ? type.getCallSignatures()
      : type.getConstructSignatures();
    const [callee] = reader.resolveNodes(signature?.declaration ? [signature.declaration] : []);
    const parameter = getChild(callee, 'body') && getParameters(callee)[index];
    if (parameter) {
      this.followBinding(
        parameter,
        parameter.dotDotDotToken ? storeUnder(undefined, alias) : alias,
      );
    } else if (index === 0 && !alias.route.length) {
      const method = asFunctionMethod(call.expression, reader);
      const isChangedAsThis = method && mayBeMethodUsingThis(method.object, reader);
      if (isChangedAsThis || MUTATING_FUNCTION.test(getLastName(call.expression) ?? ''))
        this.mutatedPaths.push(alias.path);
    }
  }
}

/**
 * Makes the part of a value at a path unknown.
 * @param text How help refers to the value, such as `config.db`
 */
function markUnknown(
  value: Initializer | undefined,
  [key, ...path]: string[],
  text: string,
): Initializer {
  if (key === undefined || value?.kind !== 'object') return { kind: 'unknown', text };
  const member = markUnknown(value.members.get(key), path, `${text}.${key}`);
  return { ...value, text, members: new Map(value.members).set(key, member) };
}

/** Returns a constant's value, in which each part that the code may change is unknown. */
export function withoutMutated(value: Initializer, declaration: Node, reader: Reader): Initializer {
  if (value.kind !== 'object' && value.kind !== 'list') return value;
  const finder = new MutationFinder(reader);
  finder.followBinding(declaration, { path: [], route: [], value });
  const name = getKeyText(getChild(declaration, 'name')) ?? 'default';
  return finder.mutatedPaths.reduce<Initializer>(
    (rest, path) => markUnknown(rest, path, name),
    value,
  );
}
