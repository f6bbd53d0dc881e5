// With the signatures `('add', …)` and `('remove', …)`, the error for a wrong first word must list
// both literals, and not only the one of the closest signature.
import { didYouMean } from '../errors/quote.js';
import { invalidValue } from '../errors/value-errors.js';
import type { ParseError } from '../pipeline/parse-error.js';
import { choiceWords, type ParamId } from '../schema/params.js';
import type { Param } from '../schema/schema.js';
import { flatten, unique } from '../utils/arrays.js';

/** A value that one signature does not accept. */
export interface Rejection {
  /** An option's id, or an argument's position, since its name may differ between signatures. */
  readonly place: ParamId | number;
  readonly param: Param;
  readonly error: ParseError;
}

/** The param's literals, or none if it takes other values too. */
function listLiterals({ param: { words, keyType, alone } }: Rejection): string[] {
  const [wordType, second] = words;
  const isOnlyLiterals =
    !second && !keyType && !alone && wordType?.accepts.every(({ values }) => values);
  return wordType && isOnlyLiterals ? choiceWords(wordType) : [];
}

function describeLiterals(literals: string[]): string {
  const shown = literals.map((word) => (/^[^\s,]+$/.test(word) ? word : JSON.stringify(word)));
  return (shown.length > 1 ? 'one of ' : '') + shown.join(', ');
}

/**
 * Widens what an error expects to what any signature would accept in that place.
 * @param own The rejections of the signature that `error` comes from
 * @param all The rejections of each signature
 */
export function listAllChoices(
  error: ParseError,
  own: readonly Rejection[],
  all: readonly (readonly Rejection[])[],
): ParseError {
  const [first] = own;
  if (first?.error.code !== 'invalid-value') return error;
  const { origin, text, tip } = first.error.fields;
  // A signature that has already rejected an earlier word would not be reached by changing this one.
  const rivals = flatten(all.map((each) => each.slice(0, 1))).filter(
    ({ place }) => place === first.place,
  );
  const literals = unique(flatten(rivals.map(listLiterals)));
  const isSameError = error.code === 'invalid-value' && error.fields.origin === origin;
  // If no signature knows the literal, it is pointless to say what one of them has no place for.
  const isExcess = error.code === 'unexpected-argument' || error.code === 'wrong-overload';
  const isCause = isSameError || (isExcess && rivals.length === all.length);
  // In `add x`, an earlier word may have chosen a signature that has no literal in this place.
  const isChosen =
    typeof first.place === 'number' && first.place > 0 && !listLiterals(first).length;
  if (!isCause || isChosen || rivals.length < 2 || !literals.length) return error;

  const otherKinds = rivals
    .filter((each) => !listLiterals(each).length)
    .map((each) => each.error.code === 'invalid-value' && each.error.fields.expected);
  const expected = unique([describeLiterals(literals), ...otherKinds])
    .filter(Boolean)
    .join(', or ');
  return invalidValue({ origin, text, expected, tip: (text && didYouMean(text, literals)) || tip });
}
