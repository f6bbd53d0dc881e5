// JavaScript's operators and pure built-ins, for evaluating a default such as `60 * Math.PI`.
import { SyntaxKind } from 'typescript/ast';
import type { Scalar } from '../../signature/signature.js';

// The operands are typed as numbers only to satisfy the checker. Each operator takes any scalar and
// coerces it as the program would.
type Operator = (a: number, b: number) => Scalar;

export const BINARY = new Map<SyntaxKind, Operator>([
  [SyntaxKind.PlusToken, (a, b) => a + b],
  [SyntaxKind.MinusToken, (a, b) => a - b],
  [SyntaxKind.AsteriskToken, (a, b) => a * b],
  [SyntaxKind.SlashToken, (a, b) => a / b],
  [SyntaxKind.PercentToken, (a, b) => a % b],
  [SyntaxKind.AsteriskAsteriskToken, (a, b) => a ** b],
  [SyntaxKind.LessThanLessThanToken, (a, b) => a << b],
  [SyntaxKind.GreaterThanGreaterThanToken, (a, b) => a >> b],
  [SyntaxKind.GreaterThanGreaterThanGreaterThanToken, (a, b) => a >>> b],
  [SyntaxKind.AmpersandToken, (a, b) => a & b],
  [SyntaxKind.BarToken, (a, b) => a | b],
  [SyntaxKind.CaretToken, (a, b) => a ^ b],
  [SyntaxKind.LessThanToken, (a, b) => a < b],
  [SyntaxKind.LessThanEqualsToken, (a, b) => a <= b],
  [SyntaxKind.GreaterThanToken, (a, b) => a > b],
  [SyntaxKind.GreaterThanEqualsToken, (a, b) => a >= b],
  [SyntaxKind.EqualsEqualsEqualsToken, (a, b) => a === b],
  [SyntaxKind.ExclamationEqualsEqualsToken, (a, b) => a !== b],
]);

export const UNARY = new Map<SyntaxKind, Operator>([
  [SyntaxKind.MinusToken, (a) => -a],
  [SyntaxKind.PlusToken, (a) => +a],
  [SyntaxKind.TildeToken, (a) => ~a],
  [SyntaxKind.ExclamationToken, (a) => !a],
]);

/**
 * For `||`, `&&` and `??`: whether the operator returns this left side and skips its right side.
 */
export const SHORT_CIRCUITS = new Map<SyntaxKind, (left: unknown) => boolean>([
  [SyntaxKind.BarBarToken, (left) => !!left],
  [SyntaxKind.AmpersandAmpersandToken, (left) => !left],
  [SyntaxKind.QuestionQuestionToken, (left) => left !== null && left !== undefined],
]);

const PURE_BUILT_IN =
  /^(undefined|Infinity|NaN|String|Number|Boolean|BigInt|Number\.[A-Z_]+|Math\.(?!random)\w+)$/;

/** A global that is the same in every run, such as `Math.PI` or `Math.max`. */
export function getPureBuiltIn(name: string): { value: unknown } | undefined {
  if (!PURE_BUILT_IN.test(name)) return undefined;
  const value = name.split('.').reduce<unknown>((owner, key) => Object(owner)[key], globalThis);
  return value !== undefined || name === 'undefined' ? { value } : undefined;
}

export function isScalarValue(value: unknown): value is Scalar {
  return value === null || !/^(object|function|symbol)$/.test(typeof value);
}

/**
 * Returns undefined if the result is not a scalar, or if the program would throw, as on `1n + 1`.
 */
export function tryApply(operator: unknown, operands: Scalar[]): { value: Scalar } | undefined {
  try {
    const value: unknown = typeof operator === 'function' ? operator(...operands) : {};
    return isScalarValue(value) ? { value } : undefined;
  } catch {
    return undefined;
  }
}
