// Builds scalars, lists and objects, with the text that help shows for them.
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
} from 'typescript/ast';
import { oneLine, showValue } from '../../schema/support/plain-text.js';
import type { Initializer, Scalar } from '../../signature/signature.js';
import { getKeyText, unwrap } from '../../syntax/nodes.js';

type Evaluate = (node: Node) => Initializer;

export function unknownValue(node: Node): Initializer {
  return { kind: 'unknown', text: oneLine(node.getText()) };
}

export function scalarValue(value: Scalar): Initializer {
  return { kind: 'scalar', value, text: showValue(value ?? String(value)) };
}

/** As a part of a list or an object, text has quotes. */
function printNested(part: Initializer): string {
  if (part.kind !== 'scalar' || typeof part.value !== 'string') return part.text;
  return /['\\\p{Cc}]/u.test(part.value) ? oneLine(JSON.stringify(part.value)) : `'${part.value}'`;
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

/** In `...(test ? { a } : {})` and `...(test && { a })` the keys are known, though not their values. */
function evaluateSpread(written: Node, evaluate: Evaluate): Initializer {
  const node = unwrap(written);
  const whole = evaluate(node);
  let sides: Node[] = [];
  if (isConditionalExpression(node)) sides = [node.whenTrue, node.whenFalse];
  if (isBinaryExpression(node) && node.operatorToken.getText() === '&&') sides = [node.right];
  if (whole.kind !== 'unknown' || !sides.length) return whole;
  const members = new Map<string, Initializer>();
  for (const side of sides.map(evaluate)) {
    if (side.kind === 'scalar') continue;
    if (side.kind !== 'object' || side.open) return whole;
    for (const key of side.members.keys())
      members.set(key, { kind: 'unknown', text: `(${whole.text}).${key}` });
  }
  return { kind: 'object', members, open: false, text: whole.text };
}

export function evaluateObject(node: ObjectLiteralExpression, evaluate: Evaluate): Initializer {
  const members = new Map<string, Initializer>();
  let open = false;
  /** Something that is not known may replace any member before it. */
  const coverAll = (cause: string): void => {
    open = true;
    for (const [key, member] of members)
      members.set(key, { kind: 'unknown', text: `${cause}.${key} ?? ${printNested(member)}` });
  };
  for (const property of node.properties) {
    if (isSpreadAssignment(property)) {
      const source = evaluateSpread(property.expression, evaluate);
      const isSure = source.kind === 'object' ? !source.open : source.kind === 'scalar';
      if (!isSure) coverAll(unknownValue(property.expression).text);
      if (source.kind === 'object')
        for (const [key, each] of source.members) members.set(key, each);
      continue;
    }
    const { name } = property;
    const computed = isComputedPropertyName(name) && evaluate(name.expression);
    const key = computed && computed.kind === 'scalar' ? String(computed.value) : getKeyText(name);
    if (key === undefined) coverAll('this');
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
  return { kind: 'object', members, open, text: open ? unknownValue(node).text : text };
}
