// Accepts JSON for a type that plain words cannot express, such as an array of objects. Much of this
// file decides whether a word is JSON or an ordinary value, when the type allows both.
import { invalidItem, invalidValue } from '../../errors/value-errors.js';
import { attempt, fail } from '../../pipeline/parse-error.js';
import { lastItem, type RawItem, ValueSource } from '../../pipeline/raw-value.js';
import type { Conversion, Feature, LoadedJson, Stages } from '../../pipeline/stages.js';
import type { Accept, WordType } from '../../schema/schema.js';
import { flatten } from '../../utils/arrays.js';
import { itemLimits } from '../core/limits.js';
import { JsonSyntaxError, tryParseJson } from '../data/json-parser.js';
import { convertSingleOrCollection } from '../lists/single-value.js';
import { JsonChecker } from './json-checker.js';
import { JsonMismatch } from './json-mismatch.js';

/** `@FILE`, or `-` for stdin. */
const FILE_REFERENCE = /^(@[\s\S]|-$)/;
const STARTS_WITH_BRACKET = /^\s*[[{]/;

function isValidJson(word: string): boolean {
  return !(tryParseJson(word) instanceof JsonSyntaxError);
}

function isJsonCollection(word: string): boolean {
  return STARTS_WITH_BRACKET.test(word) && isValidJson(word);
}

function looksLikeJson(word: string): boolean {
  return FILE_REFERENCE.test(word) || STARTS_WITH_BRACKET.test(word);
}

function loadData(item: RawItem, { expected }: WordType, conversion: Conversion): LoadedJson {
  if (typeof item !== 'string') return item;
  const { raw, stages, effects } = conversion;
  const { origin } = raw;
  if (FILE_REFERENCE.test(item)) {
    if (effects && stages.loadJson) return stages.loadJson(item, conversion, effects);
    const reason = 'this parser cannot read files or stdin; pass the JSON itself';
    fail(invalidValue({ origin, reason }));
  }
  const data = tryParseJson(item);
  if (!(data instanceof JsonSyntaxError)) return { data, origin };
  // Malformed JSON is not quoted in the error, since one of its properties may be a secret.
  return fail(
    STARTS_WITH_BRACKET.test(item)
      ? invalidValue({ origin, reason: `it is not JSON: ${data.message}` })
      : invalidItem(item, raw, { expected }),
  );
}

/** Returns the converted data or a `JsonMismatch`. */
function checkData(data: unknown, wordType: WordType, conversion: Conversion): unknown {
  const { collect, limits } = conversion.valueType;
  const checker = new JsonChecker(wordType.json ?? [], conversion);
  return checker.check(data, 0, collect ? itemLimits(limits) : limits);
}

/** Whether to read the word as JSON without trying the other members of its union first. */
function prefersJson(word: string, jsonAccept: Accept, { accepts }: WordType): boolean {
  if (jsonAccept.exact) return isJsonCollection(word);
  return jsonAccept === accepts[0] && (looksLikeJson(word) || isValidJson(word));
}

/** True if the item is an ordinary value and not JSON, like `auto` for the type `'auto' | Step[]`. */
function isOrdinaryItem(
  item: RawItem,
  wordType: WordType,
  conversion: Conversion,
  inner: Stages,
): boolean {
  const jsonAccept = wordType.accepts.find(({ kind }) => kind === 'json');
  if (jsonAccept && wordType.accepts.length === 1) return false;
  if (typeof item === 'string') {
    if (!jsonAccept) return true;
    if (prefersJson(item, jsonAccept, wordType)) return false;
  }
  return !attempt(() => inner.convertItem(item, wordType, conversion)).error;
}

/**
 * Converts one JSON item of a list. A JSON array may be several elements of the list, or a single
 * element that is itself an array.
 * @param offset How many elements the list already has, for the index in an error
 */
function convertListItem(
  item: RawItem,
  wordType: WordType,
  conversion: Conversion,
  offset: number,
): unknown[] {
  const { param } = conversion.raw;
  const { data, origin } = loadData(item, wordType, conversion);
  const check = (element: unknown): unknown => checkData(element, wordType, conversion);
  const orFail = (result: unknown, index: number): unknown =>
    result instanceof JsonMismatch
      ? fail(result.within(offset + index).toError(param, origin))
      : result;
  // A config's list has been split into items already, and a rest parameter takes one for each word.
  if (!Array.isArray(data) || typeof item !== 'string' || param.spread)
    return [orFail(check(data), 0)];

  const elements = data.map(check);
  const asOneElement = elements.some((each) => each instanceof JsonMismatch) && check(data);
  const elementIsList = wordType.json?.[0]?.forms?.some(
    ({ kind }) => kind === 'array' || kind === 'set',
  );
  // If both readings fail, report `[1, "x"]` as one bad element, and `[[1], ["x"]]` as a bad list.
  const isOneElement =
    asOneElement &&
    (!(asOneElement instanceof JsonMismatch) || (elementIsList && !data.some(Array.isArray)));
  return isOneElement ? [orFail(asOneElement, 0)] : elements.map(orFail);
}

/** Converts a value whose items may each be JSON. */
function convertJson(wordType: WordType, conversion: Conversion, inner: Stages): unknown {
  const { raw, valueType, stages } = conversion;
  if (!valueType.collect) {
    const item = lastItem(raw) ?? '';
    if (isOrdinaryItem(item, wordType, conversion, inner))
      return stages.readItem(item, wordType, conversion);
    const { data, origin } = loadData(item, wordType, conversion);
    const result = checkData(data, wordType, conversion);
    return result instanceof JsonMismatch ? fail(result.toError(raw.param, origin)) : result;
  }
  const items = flatten(raw.occurrences);
  return convertSingleOrCollection(items, conversion, () => {
    const elements: unknown[] = [];
    for (const item of items) {
      const added = isOrdinaryItem(item, wordType, conversion, inner)
        ? [stages.readItem(item, wordType, conversion)]
        : convertListItem(item, wordType, conversion, elements.length);
      for (const element of added) elements.push(element);
    }
    return valueType.collect === 'set' ? new Set(elements) : elements;
  });
}

/** Converts a list that takes either plain words or JSON: `sum 1 2 3` or `sum '[1,2,3]'`. */
function convertWordsOrJson(wholeType: WordType, conversion: Conversion, inner: Stages): unknown {
  const { raw, valueType } = conversion;
  const { spread } = raw.param;
  const words = flatten(raw.occurrences).filter((item) => typeof item === 'string');
  const convertWords = (): unknown => inner.convertValue(conversion);
  if (!words.length || (words.length > 1 && !spread)) return convertWords();
  if (!words.every(isJsonCollection)) {
    if (!words.every(looksLikeJson)) return convertWords();
    // A word such as `@scope/name` or `[abc]*` is JSON only if it is not valid as a plain word.
    const { value, error } = attempt(convertWords);
    if (!error) return value;
  }
  const eachWordIsElement = spread ?? (valueType.keyType ? undefined : valueType.lists);
  const collect = eachWordIsElement && ('array' as const);
  const jsonType = { words: [wholeType], limits: valueType.limits, collect };
  return convertJson(wholeType, { ...conversion, valueType: jsonType }, inner);
}

export const jsonValues: Feature = (inner) => ({
  convertValue(conversion): unknown {
    const { raw } = conversion;
    const { words, whole, lists, keyType } = conversion.valueType;
    if (!whole || raw.source !== ValueSource.CommandLine) {
      const [wordType] = words;
      return wordType?.json
        ? convertJson(wordType, conversion, inner)
        : inner.convertValue(conversion);
    }
    if (!lists || keyType) return convertWordsOrJson(whole, conversion, inner);
    // In an array of arrays, each occurrence of the option may use words or JSON on its own.
    const convertOccurrence = (items: readonly RawItem[]): unknown[] =>
      Object(
        convertWordsOrJson(whole, { ...conversion, raw: { ...raw, occurrences: [items] } }, inner),
      );
    return flatten(raw.occurrences.map(convertOccurrence));
  },
});
