import { withTip } from '../../errors/value-errors.js';
import { attempt, fail } from '../../pipeline/parse-error.js';
import { type RawValue, ValueSource } from '../../pipeline/raw-value.js';
import type { Feature } from '../../pipeline/stages.js';
import { displayName, paramKind } from '../../schema/params.js';
import type { Value } from '../../schema/schema.js';

/** A list of plain strings accepts `a,b` as one item, so it never needs the tip. */
export function canRejectItems({ collect, words, limits }: Value): boolean {
  const takesAnyText = words.every(({ accepts }) => accepts.some(({ kind }) => kind === 'string'));
  return !!collect && (!takesAnyText || !!limits);
}

function howToGiveSeveral({ param, source }: RawValue): string {
  if (source !== ValueSource.CommandLine) return 'write several as JSON';
  return paramKind(param) === 'argument'
    ? 'put a space between them'
    : `repeat ${displayName(param)} for each`;
}

/** Many tools split a list at commas. When `--port 1,2` is rejected, this says what to type instead. */
export const commaTip: Feature = (inner) => ({
  convertItem(item, wordType, conversion): unknown {
    const { raw, valueType } = conversion;
    const looksLikeList =
      valueType.collect && !valueType.separator && typeof item === 'string' && item.includes(',');
    if (!looksLikeList || raw.param.secret) return inner.convertItem(item, wordType, conversion);
    const { value, error } = attempt(() => inner.convertItem(item, wordType, conversion));
    if (!error) return value;
    const tip = `a comma does not separate values here; ${howToGiveSeveral(raw)}`;
    return fail(withTip(error, tip));
  },
});
