// `const` fixes only a name. This follows an object or array through the code, to where it changes.
import {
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
  isPropertyAssignment,
  isPropertyDeclaration,
  isReturnStatement,
  isShorthandPropertyAssignment,
  isVariableDeclaration,
  type CallExpression,
  type NewExpression,
  type Node,
  SyntaxKind,
} from 'typescript/ast';
import { LIMITS } from '../../support/limits.js';
import type { Initializer } from '../../signature/signature.js';
import type { Reader } from '../context/reader.js';
import { isAssignment, findReferences, getValueSymbol } from '../context/references.js';
import {
  asMemberAccess,
  getChildren,
  getFrozenArgument,
  isOuterExpression,
  getKeyText,
  getParameters,
  getChild,
} from '../../syntax/nodes.js';
import { SHORT_CIRCUITS } from './operators.js';

/** A key that is absent may be any. */
type Key = string | undefined;

/** An expression holds, under the keys `held`, the part of the constant that is at `path`. */
interface Hold {
  path: string[];
  held: Key[];
  part: Initializer;
}

const CHANGING_METHOD = /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin)$/;
/** A dependency's code is not read, so its name must tell that it changes its first argument. */
const CHANGING_FUNCTION =
  /(^|\.)(assign|merge|extend|mixin|defaults|set|unset|update|define|delete|remove|pull)\w*$/i;
const GIVES_AN_ITEM = /^(at|find|findLast)$/;
const GIVES_ITEMS = /^(concat|filter|flat|slice|toReversed|toSorted|values)$/;

function isWritten(node: Node): boolean {
  const { parent } = node;
  if (isAssignment(parent)) return parent.left === node;
  const isTarget =
    isOuterExpression(parent) ||
    isArrayLiteralExpression(parent) ||
    parent.kind === SyntaxKind.ObjectLiteralExpression ||
    isPropertyAssignment(parent);
  if (isTarget) return isWritten(parent);
  const isUnary =
    parent.kind === SyntaxKind.PrefixUnaryExpression ||
    parent.kind === SyntaxKind.PostfixUnaryExpression;
  return (
    parent.kind === SyntaxKind.DeleteExpression ||
    (isUnary && /^(\+\+|--)|(\+\+|--)$/.test(parent.getText()))
  );
}

/** What reading a key gives. Scalars are copied, so only objects and lists are held. */
function inside(hold: Hold, key: Key): Hold[] {
  const { path, held, part } = hold;
  const fits = (other: Key): boolean => key === undefined || other === undefined || key === other;
  if (held.length) return fits(held[0]) ? [{ ...hold, held: held.slice(1) }] : [];
  const members = part.kind === 'object' ? [...part.members] : [];
  const items = part.kind === 'list' ? Object.entries(part.items) : [];
  return [...members, ...items]
    .filter(([name, { kind }]) => fits(name) && (kind === 'object' || kind === 'list'))
    .map(([name, each]) => ({ path: [...path, name], held, part: each }));
}

const under = (key: Key, hold: Hold): Hold => ({ ...hold, held: [key, ...hold.held] });

/** What a shallow copy shares with its source. */
function copied(hold: Hold): Hold[] {
  return hold.held.length
    ? [hold]
    : inside(hold, undefined).map((each) => under(each.path.at(-1), each));
}

/** What a new list of its values shares with it. */
function listed(hold: Hold): Hold[] {
  return inside(hold, undefined).map((each) => under(undefined, each));
}

/** What the result of a built-in shares with an argument. */
const SHARES = new Map<string, (hold: Hold) => Hold[]>([
  ['Object.assign', copied],
  ['Object.values', listed],
  ['Object.entries', (hold) => listed(hold).map((each) => under(undefined, each))],
  ['Array.from', listed],
]);

/** A name that ends `a.name` stands for that whole access. */
function wholeUse(use: Node): Node {
  return getChild(use.parent, 'name') === use && asMemberAccess(use.parent) ? use.parent : use;
}

class Search {
  readonly changed: string[][] = [];
  private readonly followed = new Map<Node, Set<string>>();

  constructor(private readonly reader: Reader) {}

  /** Follows what a variable, a parameter or a part of a pattern holds. */
  binding(declaration: Node, hold: Hold): void {
    const seen = this.followed.get(declaration) ?? new Set();
    const id = JSON.stringify([hold.path, hold.held]);
    if (seen.has(id) || hold.held.length > LIMITS.depth) return;
    this.followed.set(declaration, seen.add(id));
    const name = getChild(declaration, 'name');
    if (!name || isIdentifier(name) || isFunctionLike(declaration)) {
      for (const use of findReferences(declaration, this.reader)) this.value(wholeUse(use), hold);
      return;
    }
    for (const element of getChildren(name).filter(isBindingElement)) {
      const key = isObjectBindingPattern(name)
        ? getKeyText(element.propertyName ?? element.name)
        : undefined;
      for (const each of element.dotDotDotToken ? copied(hold) : inside(hold, key))
        this.binding(element, each);
    }
  }

  private value(node: Node, hold: Hold): void {
    const { parent } = node;
    const access = asMemberAccess(parent);
    const passesOn =
      isOuterExpression(parent) ||
      getFrozenArgument(parent) === node ||
      (isConditionalExpression(parent) && parent.condition !== node) ||
      (isBinaryExpression(parent) && SHORT_CIRCUITS.has(parent.operatorToken.kind));
    if (passesOn) this.value(parent, hold);
    else if (access?.object === node) this.access(parent, access.key, hold);
    else if (getChild(parent, 'initializer') === node && this.takesInitializer(parent))
      this.binding(parent, hold);
    else if (isPropertyAssignment(parent) || isShorthandPropertyAssignment(parent))
      this.value(parent.parent, under(getKeyText(parent.name), hold));
    else if (isArrayLiteralExpression(parent)) this.value(parent, under(undefined, hold));
    else if (parent.kind === SyntaxKind.SpreadAssignment)
      for (const each of copied(hold)) this.value(parent.parent, each);
    else if (parent.kind === SyntaxKind.SpreadElement && isArrayLiteralExpression(parent.parent))
      for (const each of listed(hold)) this.value(parent.parent, each);
    else if (isCallExpression(parent) || isNewExpression(parent)) this.call(parent, node, hold);
    else if (isAssignment(parent) && parent.right === node) {
      const [target] = this.reader.resolveNodes(
        getValueSymbol(parent.left, this.reader)?.declarations ?? [],
      );
      if (target && (isVariableDeclaration(target) || isPropertyDeclaration(target)))
        this.binding(target, hold);
    } else if (isForOfStatement(parent)) {
      for (const variable of getChildren(parent.initializer).filter(isVariableDeclaration))
        for (const each of inside(hold, undefined)) this.binding(variable, each);
    } else if (isReturnStatement(parent) || getChild(parent, 'body') === node)
      this.result(parent, hold);
  }

  /** A parameter's default counts only where the code calls for it: a command runs after it is read. */
  private takesInitializer(declaration: Node): boolean {
    if (!isParameterDeclaration(declaration))
      return isVariableDeclaration(declaration) || isPropertyDeclaration(declaration);
    const fn = declaration.parent;
    const position = getParameters(fn).indexOf(declaration);
    const named = isVariableDeclaration(fn.parent) ? fn.parent : fn;
    return (
      !!getChild(named, 'name') &&
      findReferences(named, this.reader).some((use) => {
        const callee = wholeUse(use);
        const call = callee.parent;
        return (
          isCallExpression(call) && call.expression === callee && call.arguments.length <= position
        );
      })
    );
  }

  private access(node: Node, key: Key, hold: Hold): void {
    const { path, held, part } = hold;
    if (!held.length && isWritten(node))
      this.changed.push(key === undefined || part.kind === 'list' ? path : [...path, key]);
    if (!held.length && isCallExpression(node.parent) && node.parent.expression === node) {
      const changes =
        part.kind === 'object'
          ? /\bthis\b/.test(part.members.get(key ?? '')?.text ?? '')
          : CHANGING_METHOD.test(key ?? '');
      if (changes) this.changed.push(path);
    }
    // As in `list.forEach((item) => …)`.
    const [visitor] = isCallExpression(node.parent) ? getParameters(node.parent.arguments[0]) : [];
    if (visitor) for (const each of inside(hold, undefined)) this.binding(visitor, each);
    for (const each of inside(hold, key)) this.value(node, each);
    if (GIVES_AN_ITEM.test(key ?? ''))
      for (const each of inside(hold, undefined)) this.value(node, under('()', each));
    if (GIVES_ITEMS.test(key ?? ''))
      for (const each of listed(hold)) this.value(node, under('()', each));
  }

  /** The result of a function is held as if under the key `()`. */
  private result(from: Node, hold: Hold): void {
    let fn = from;
    while (fn.parent && !isFunctionLike(fn)) fn = fn.parent;
    if (fn.kind === SyntaxKind.FunctionDeclaration) this.binding(fn, under('()', hold));
    else if (fn.parent && isVariableDeclaration(fn.parent)) this.value(fn, under('()', hold));
  }

  private call(call: CallExpression | NewExpression, node: Node, hold: Hold): void {
    const { reader } = this;
    if (call.expression === node) {
      if (hold.held[0] === '()') for (const each of inside(hold, '()')) this.value(call, each);
      return;
    }
    for (const each of SHARES.get(call.expression.getText())?.(hold) ?? []) this.value(call, each);
    const index = call.arguments?.findIndex((argument) => argument === node) ?? -1;
    const type = reader.checker.getTypeAtLocation(call.expression);
    const [signature] = isCallExpression(call)
      ? type.getCallSignatures()
      : type.getConstructSignatures();
    const [callee] = reader.resolveNodes(signature?.declaration ? [signature.declaration] : []);
    const parameter = getChild(callee, 'body') && getParameters(callee)[index];
    if (parameter)
      this.binding(parameter, parameter.dotDotDotToken ? under(undefined, hold) : hold);
    else if (!index && !hold.held.length && CHANGING_FUNCTION.test(call.expression.getText()))
      this.changed.push(hold.path);
  }
}

function forget(
  value: Initializer | undefined,
  [key, ...path]: string[],
  text: string,
): Initializer {
  if (key === undefined || value?.kind !== 'object') return { kind: 'unknown', text };
  const member = forget(value.members.get(key), path, `${text}.${key}`);
  return { ...value, text, members: new Map(value.members).set(key, member) };
}

/** A constant's value, with each part that the code changes made unknown. */
export function withoutMutated(value: Initializer, declaration: Node, reader: Reader): Initializer {
  if (value.kind !== 'object' && value.kind !== 'list') return value;
  const search = new Search(reader);
  search.binding(declaration, { path: [], held: [], part: value });
  const name = getKeyText(getChild(declaration, 'name')) ?? 'default';
  return search.changed.reduce<Initializer>((rest, path) => forget(rest, path, name), value);
}
