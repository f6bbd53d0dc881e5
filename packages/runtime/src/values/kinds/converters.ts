import type { Converter } from '../../pipeline/raw-value.js';
import type { Feature } from '../../pipeline/stages.js';
import type { Kind } from '../../schema/schema.js';
import { tryOrUndefined } from '../../utils/objects.js';
import type { BASIC_CONVERTERS } from './basic-converters.js';
import { toDate } from './date.js';

/** `choice` and `json` have features of their own. */
export type ExtraKind = Exclude<Kind, keyof typeof BASIC_CONVERTERS | 'choice' | 'json'>;

/** The type checker requires a row here for each new `Kind`. */
export const EXTRA_CONVERTERS: Record<ExtraKind, Converter> = {
  date: toDate,

  bigint(word, { values, exact }) {
    if (!/^[-+]?(\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i.test(word)) return undefined;
    const magnitude = BigInt(word.replace(/^[-+]/, ''));
    const value = word[0] === '-' ? -magnitude : magnitude;
    const printed = String(value);
    if (exact && printed !== word) return undefined;
    return !values || values.includes(printed) ? value : undefined;
  },

  template: (word, { pattern = '', flags }) =>
    new RegExp(pattern, flags).test(word) ? word : undefined,

  // In a union with `string` only `scheme://…` counts, since `C:\temp` and `host:80` are valid URLs too.
  url: (word, { exact }) =>
    exact && !word.includes('://') ? undefined : tryOrUndefined(() => new URL(word)),

  // In a union with `string` only `/…/flags` counts, since nearly every word is a valid pattern.
  regexp(word, { exact }) {
    const [, source, flags] = exact ? (/^\/(.+)\/([a-z]*)$/.exec(word) ?? []) : [word, word];
    return source === undefined ? undefined : tryOrUndefined(() => new RegExp(source, flags));
  },
};

/** Dates, URLs, `number | string` and the other types that most programs do not have. */
export const extraKinds: Feature = (inner) => ({
  converters: {
    ...inner.converters,
    ...EXTRA_CONVERTERS,
    // In a union with `string`, a word is a number only if it prints back the same: `007` stays text.
    number(word, accept): unknown {
      const number = inner.converters.number?.(word, accept);
      return accept.exact && String(number) !== word ? undefined : number;
    },
  },
});
