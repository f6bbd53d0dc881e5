// `@minimum` and `@maximum` in a JSON Schema. Validators round integers from 2^53 up, so a large
// bigint can be checked exactly only as a string, by a pattern.
import type { Limits } from '@zeroarg/runtime';

type Bound = NonNullable<Limits['minimum']>;

interface Notation {
  radix: number;
  prefix: string;
  digit: string;
}

const NOTATIONS: Notation[] = [
  { radix: 10, prefix: '', digit: '\\d' },
  { radix: 16, prefix: '0[xX]', digit: '[\\da-fA-F]' },
  { radix: 8, prefix: '0[oO]', digit: '[0-7]' },
  { radix: 2, prefix: '0[bB]', digit: '[01]' },
];

/** Whether the integer has the same digits after JavaScript has read and printed it as a number. */
export function survivesJson(digits: string): boolean {
  return String(Number(digits)) === digits;
}

/** The integer that a file holds when it shows this number: 2^63 is 9223372036854776000. */
function toPrintedInteger(number: number): bigint {
  return BigInt(Math.abs(number) < 1e21 ? String(number) : number);
}

/** A bound that rounding moves out of the range becomes exclusive. */
export function rangeKeywords({ minimum, maximum }: Limits): Record<string, number> {
  const keywords: Record<string, number> = {};
  if (minimum !== undefined) {
    const isOutside = typeof minimum === 'string' && toPrintedInteger(+minimum) < BigInt(minimum);
    keywords[isOutside ? 'exclusiveMinimum' : 'minimum'] = Number(minimum);
  }
  if (maximum !== undefined) {
    const isOutside = typeof maximum === 'string' && toPrintedInteger(+maximum) > BigInt(maximum);
    keywords[isOutside ? 'exclusiveMaximum' : 'maximum'] = Number(maximum);
  }
  return keywords;
}

/** Matches one digit from `low` to `high`, in either letter case. */
function digitClass(low: number, high: number): string {
  const digits = '0123456789abcdef'.slice(low, high + 1);
  const all = [...new Set(digits + digits.toUpperCase())].join('');
  return all.length > 1 ? `[${all}]` : all;
}

/** Matches the rest of a string if it is a numeral that is greater than `limit`. */
function greaterThan(limit: bigint, { radix, digit }: Notation): string {
  const digits = Array.from(limit.toString(radix), (each) => parseInt(each, radix));
  // A numeral of the same length is greater if it has a greater digit here, or the same digit here
  // and a greater remainder.
  const sameLength = digits.reduceRight((greaterRemainder, value, index) => {
    const remaining = digits.length - index - 1;
    const anyRemainder = remaining ? `${digit}{${remaining}}` : '';
    const forms = [
      ...(value + 1 < radix ? [digitClass(value + 1, radix - 1) + anyRemainder] : []),
      ...(greaterRemainder ? [digitClass(value, value) + greaterRemainder] : []),
    ];
    return forms.length > 1 ? `(${forms.join('|')})` : forms.join('');
  }, '');
  const longer = `${digitClass(1, radix - 1)}${digit}{${digits.length},}`;
  return `0*(${longer}${sameLength && `|${sameLength}`})$`;
}

/** Matches the unsigned numerals in a range. Undefined if the range has none. */
function magnitudePattern(low: bigint | undefined, high: bigint | undefined): string | undefined {
  if (high !== undefined && high < 0n) return undefined;
  const forms = NOTATIONS.map((notation) => {
    const atLeast = low !== undefined && low > 0n ? `(?=${greaterThan(low - 1n, notation)})` : '';
    const atMost = high === undefined ? '' : `(?!${greaterThan(high, notation)})`;
    return `${notation.prefix}${atLeast}${atMost}${notation.digit}+`;
  });
  return `(${forms.join('|')})`;
}

function toInteger(bound: Bound | undefined, round: (n: number) => number): bigint | undefined {
  if (bound === undefined) return undefined;
  return BigInt(typeof bound === 'string' ? bound : round(bound));
}

/** Matches the integers in a range, in each notation that the runtime reads. */
export function integerPattern({ minimum, maximum }: Limits): string {
  const [low, high] = [toInteger(minimum, Math.ceil), toInteger(maximum, Math.floor)];
  const positive = magnitudePattern(low, high);
  const negative = magnitudePattern(high && -high, low && -low);
  if (positive && positive === negative) return `^[-+]?${positive}$`;
  const forms = [positive && `\\+?${positive}`, negative && `-${negative}`].filter(Boolean);
  return `^(${forms.join('|') || '(?!)'})$`;
}
