// Builds the `Initializer` for a scalar, an array literal or an object literal, with the text that
// help shows. A literal can be partly known: in `{ port: 80, host: hostname() }` only `host` is
// unknown.
import {
  type ArrayLiteralExpression,
  isBinaryExpression,
  isComputedPropertyName,
  isConditionalExpression,
  isPropertyAssignment,
  isShorthandPropertyAssignment,
  isSpreadAssignment,
  isSpreadElement,
  type Node,
  type ObjectLiteralExpression,
  SyntaxKind,
} from 'typescript/ast';
import { oneLine, showValue } from '../../schema/support/plain-text.js';
import type { Initializer, Scalar } from '../../signature/signature.js';
import { getKeyText, unwrap } from '../../syntax/nodes.js';
import { containsThis } from './this-usage.js';

type Evaluate = (node: Node) => Initializer;

/** Kept apart from `Initializer`, which holds no syntax. The test is lazy because it is rarely needed. */
const thisTests = new WeakMap<Initializer, () => boolean>();

/** Whether an unknown member of an object may be a method that uses `this`. */
export function mayUseThis(member: Initializer): boolean {
  return thisTests.get(member)?.() ?? false;
}

function createUnknown(text: string, usesThis: () => boolean): Initializer {
  const value: Initializer = { kind: 'unknown', text };
  thisTests.set(value, usesThis);
  return value;
}

/** The source of an expression, as help shows it. */
export function printSource(node: Node): string {
  return oneLine(node.getText());
}

export function unknownValue(
  node: Node,
  usesThis = (): boolean => containsThis(node),
): Initializer {
  return createUnknown(printSource(node), usesThis);
}

export function scalarValue(value: Scalar): Initializer {
  return { kind: 'scalar', value, text: showValue(value ?? String(value)) };
}

/** Prints a value inside a list or an object, where a string needs quotes. */
function printNested(value: Initializer): string {
  if (value.kind !== 'scalar' || typeof value.value !== 'string') return value.text;
  return /['\\\p{Cc}]/u.test(value.value)
    ? oneLine(JSON.stringify(value.value))
    : `'${value.value}'`;
}

export function evaluateArray(node: ArrayLiteralExpression, evaluate: Evaluate): Initializer {
  const items: Initializer[] = [];
  for (const element of node.elements) {
    const item = evaluate(isSpreadElement(element) ? element.expression : element);
    if (!isSpreadElement(element)) items.push(item);
    else if (item.kind === 'list') for (const each of item.items) items.push(each);
    else return unknownValue(node);
  }
  return { kind: 'list', items, text: `[${items.map(printNested).join(', ')}]` };
}

/**
 * In `...(test ? { a } : {})` and `...(test && { a })`, the keys are known but their values are
 * not.
 */
function evaluateSpread(written: Node, evaluate: Evaluate): Initializer {
  const node = unwrap(written);
  const whole = evaluate(node);
  let branches: Node[] = [];
  if (isConditionalExpression(node)) branches = [node.whenTrue, node.whenFalse];
  if (isBinaryExpression(node) && node.operatorToken.kind === SyntaxKind.AmpersandAmpersandToken)
    branches = [node.right];
  if (whole.kind !== 'unknown' || !branches.length) return whole;
  const members = new Map<string, Initializer>();
  for (const branch of branches.map(evaluate)) {
    if (branch.kind === 'scalar') continue;
    if (branch.kind !== 'object' || branch.open) return whole;
    for (const [key, member] of branch.members) {
      const earlier = members.get(key);
      const usesThis = (): boolean => mayUseThis(member) || (!!earlier && mayUseThis(earlier));
      members.set(key, createUnknown(`(${whole.text}).${key}`, usesThis));
    }
  }
  return { kind: 'object', members, open: false, text: whole.text };
}

export function evaluateObject(node: ObjectLiteralExpression, evaluate: Evaluate): Initializer {
  const members = new Map<string, Initializer>();
  let open = false;
  /**
   * An unknown spread or a computed key may overwrite any member before it.
   * @param spread The expression that is spread. Absent for a computed key
   */
  const forgetEarlierMembers = (spread?: Node): void => {
    open = true;
    const owner = spread ? printSource(spread) : 'this';
    for (const [key, member] of members) {
      const usesThis = (): boolean => !spread || containsThis(spread) || mayUseThis(member);
      members.set(key, createUnknown(`${owner}.${key} ?? ${printNested(member)}`, usesThis));
    }
  };
  for (const property of node.properties) {
    if (isSpreadAssignment(property)) {
      const source = evaluateSpread(property.expression, evaluate);
      const hasKnownKeys = source.kind === 'object' ? !source.open : source.kind === 'scalar';
      if (!hasKnownKeys) forgetEarlierMembers(property.expression);
      if (source.kind === 'object')
        for (const [key, each] of source.members) members.set(key, each);
      continue;
    }
    const { name } = property;
    const computed = isComputedPropertyName(name) && evaluate(name.expression);
    const key = computed && computed.kind === 'scalar' ? String(computed.value) : getKeyText(name);
    if (key === undefined) forgetEarlierMembers();
    else if (isPropertyAssignment(property)) members.set(key, evaluate(property.initializer));
    else
      members.set(
        key,
        isShorthandPropertyAssignment(property) ? evaluate(name) : unknownValue(property),
      );
  }
  const parts = [...members].map(
    ([key, member]) =>
      `${/^[\w$]+$/.test(key) ? key : printNested(scalarValue(key))}: ${printNested(member)}`,
  );
  const text = parts.length ? `{ ${parts.join(', ')} }` : '{}';
  return { kind: 'object', members, open, text: open ? printSource(node) : text };
}
