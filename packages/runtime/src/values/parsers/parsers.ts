// The `parse` setting: the author's own functions and schemas for reading a word.
import { quote, sanitize } from '../../errors/quote.js';
import { invalidItem } from '../../errors/value-errors.js';
import { type Effects, once, Pending } from '../../pipeline/effects.js';
import { attempt, fail, type ParseError } from '../../pipeline/parse-error.js';
import { type RawItem, ValueSource } from '../../pipeline/raw-value.js';
import type { WordParser } from '../../pipeline/settings.js';
import type { Conversion, Feature, Program, Stages } from '../../pipeline/stages.js';
import { allWordTypes, readsBooleanFirst } from '../../schema/params.js';
import type { Accept, WordType } from '../../schema/schema.js';
import { flatten } from '../../utils/arrays.js';
import { tryOrUndefined } from '../../utils/objects.js';
import { effectId } from '../core/convert.js';
import { brokenLimit, checkSize, itemLimits } from '../core/limits.js';
import { isNumberOrBoolean } from '../data/config-value.js';
import { rejectRoundedInText } from '../json/rounded-numbers.js';
import { toBoolean } from '../kinds/boolean.js';
import { type ParserResult, runParser } from './run-parser.js';
import { coercesToBoolean } from './zod.js';

/** One item on its way to a parser. */
interface ParseJob {
  readonly id: string;
  readonly item: RawItem;
  readonly wordType: WordType;
  readonly conversion: Conversion;
  readonly effects: Effects;
  readonly parsers: Readonly<Record<string, WordParser | undefined>>;
  readonly inner: Stages;
}

/**
 * A parser of text also accepts a number or boolean from a config. The exception is a number from
 * another format's reader, which may have changed its text (`1.10` to 1.1), unless the parser only
 * makes a number of it again.
 */
function allowAsText(item: RawItem, { kind, numeric, takesJson }: Accept): RawItem {
  if (typeof item === 'string' || kind !== 'string' || takesJson) return item;
  const { data, origin, entryKey } = item;
  const mayHaveChanged = typeof data === 'number' && !numeric;
  if (!isNumberOrBoolean(data) || mayHaveChanged) return item;
  const text = String(item);
  return { data, origin, entryKey, toString: () => text, convert: () => text };
}

/** The members of the type that go to the same parser as `accept`. */
function ownAccepts({ accepts }: WordType, accept: Accept): Accept[] {
  return accepts.filter(({ parser }) => parser === accept.parser);
}

/** Converts the item to the parser's input type. Of the limits, only `@pattern` applies to the input. */
function parserInput({ item, wordType, conversion, inner }: ParseJob, accept: Accept): unknown {
  const { valueType, raw } = conversion;
  const accepts = ownAccepts(wordType, accept);
  const pattern = wordType === valueType.keyType ? undefined : valueType.limits?.pattern;
  const input = inner.readItem(
    allowAsText(item, accept),
    { ...wordType, accepts },
    { ...conversion, valueType: { ...valueType, limits: { pattern } } },
  );
  if (!accept.takesJson || typeof input !== 'string') return input;
  const data: unknown = tryOrUndefined(() => JSON.parse(input));
  if (data === undefined) fail(invalidItem(item, raw, { expected: 'JSON' }));
  rejectRoundedInText(input, item, raw);
  return data;
}

/** Every limit but `@pattern` applies to the parser's output. */
function checkOutput(output: unknown, { item, wordType, conversion }: ParseJob): void {
  const { raw, valueType } = conversion;
  const limits = { ...(wordType !== valueType.keyType && valueType.limits), pattern: undefined };
  for (const value of Array.isArray(output) ? output : [output]) {
    const expected = brokenLimit(value, limits);
    if (expected) fail(invalidItem(item, raw, { expected }));
  }
}

function failWithReasons({ item, conversion }: ParseJob, reasons: string[]): never {
  // A parser's messages often quote the user's text, so they are sanitized too.
  const reason = reasons.join('\n').split('\n').map(sanitize).join('\n  ');
  fail(invalidItem(item, conversion.raw, { reason }));
}

/** Returns a `ParserResult`, or a `Pending`. */
function runOnce(
  { id, effects }: ParseJob,
  name: string,
  parser: WordParser,
  input: unknown,
): unknown {
  return once(effects, `${name} ${id}`, () => runParser(parser, input, !!effects.promises));
}

/**
 * A schema that turns anything into a boolean would make `true` of the text `false`. So a word that
 * is a boolean is passed as that boolean. Every other parser gets its declared input.
 */
function runOnItem(job: ParseJob, accept: Accept, key: string, parser: WordParser): unknown {
  const { item, wordType } = job;
  const accepts = ownAccepts(wordType, accept);
  // An earlier release compiled `z.coerce.boolean()` as a parser of text, so it is recognised here too.
  const coerces = coercesToBoolean(parser);
  if (!coerces && !readsBooleanFirst({ ...wordType, accepts }))
    return runOnce(job, key, parser, parserInput(job, accept));

  const textAccept = accepts.find(({ kind }) => kind === 'string') ?? accept;
  const textJob = { ...job, wordType: { ...wordType, accepts: [textAccept] } };
  // Text from stdin ends with a newline.
  const meaning = toBoolean(String(item).trim());
  if (meaning === undefined) return runOnce(job, key, parser, parserInput(textJob, textAccept));
  const isSettled = (outcome: unknown): boolean =>
    outcome instanceof Pending || Object(outcome).value === meaning;
  const outcome = runOnce(job, key, parser, meaning);
  if (coerces || isSettled(outcome)) return outcome;
  // Some schemas only understand text, such as `z.preprocess((word) => word === 'true', z.boolean())`.
  const outcomeOfText = runOnce(job, `${key} as text`, parser, String(item));
  return isSettled(outcomeOfText) ? outcomeOfText : outcome;
}

function callParser(job: ParseJob, accept: Accept, key: string): unknown {
  const { effects } = job;
  const parser = job.parsers[key];
  if (!parser)
    throw new Error(
      `parse: ${quote(key)} was there when the program was built, but is missing now`,
    );
  const outcome = runOnItem(job, accept, key, parser);
  if (outcome instanceof Pending) {
    if (effects.promises) return outcome;
    throw new Error(
      `parse: ${quote(key)} returned a promise, but parser() cannot wait; make it synchronous, or use zeroarg()`,
    );
  }
  const result: ParserResult = Object(outcome);
  if (result.reasons) failWithReasons(job, result.reasons);
  if (result.value === undefined && !accept.mayOmit)
    failWithReasons(job, ['it is not in a form that this program reads']);
  checkOutput(result.value, job);
  return result.value;
}

/** Tries the members of the union in order. If all fail, a parser's error is the most useful to report. */
function parseItem(job: ParseJob): unknown {
  const { item, wordType, conversion, inner } = job;
  const { accepts, expected } = wordType;
  let parserError: ParseError | undefined;
  for (const accept of accepts) {
    const key = accept.parser;
    // A parser whose input is a union has several accepts in a row, and is called for the first.
    if (key && accepts.find(({ parser }) => parser === key) !== accept) continue;
    const { value, error } = attempt(() =>
      key
        ? callParser(job, accept, key)
        : inner.readItem(item, { ...wordType, accepts: [accept] }, conversion),
    );
    if (!error) return value;
    if (key) parserError ??= error;
  }
  return fail(parserError ?? invalidItem(item, conversion.raw, { expected }));
}

/** For a parser that returns several items of a list. The size limits apply to the joined list. */
function convertAndFlatten(conversion: Conversion, inner: Stages): unknown {
  const { valueType } = conversion;
  const limits = itemLimits(valueType.limits);
  const lists = inner.convertValue({ ...conversion, valueType: { ...valueType, limits } });
  if (!Array.isArray(lists)) return lists;
  const items = flatten(lists.map((list) => (Array.isArray(list) ? list : [list])));
  checkSize(items, conversion);
  return items;
}

export const parsers: Feature = (inner, { schema, settings: { parse = {} } }) => ({
  prepare(program): Program {
    const unseen = Object.keys(parse).find((key) => !schema.parsers?.includes(key));
    if (unseen !== undefined)
      throw new Error(
        `parse: the build did not see the key ${quote(unseen)}; write the parsers out in the settings`,
      );
    return inner.prepare(program);
  },
  // Under `parser()` nothing else has allowed side effects yet.
  bind: (request) =>
    inner.bind({ ...request, effects: request.effects ?? { results: Object.create(null) } }),
  convertValue(conversion): unknown {
    const { raw, valueType, effects } = conversion;
    if (!effects || !schema.parsers) return inner.convertValue(conversion);
    if (valueType.ready && raw.source === ValueSource.Default) return JSON.parse(valueType.ready);
    const givesMany = allWordTypes(valueType).some(({ accepts }) => accepts.some((a) => a.many));
    return givesMany ? convertAndFlatten(conversion, inner) : inner.convertValue(conversion);
  },
  readItem(item, wordType, conversion): unknown {
    const { effects } = conversion;
    if (!effects || !wordType.accepts.some(({ parser }) => parser))
      return inner.readItem(item, wordType, conversion);
    const id = effectId('parse', item, conversion);
    return parseItem({ id, item, wordType, conversion, effects, parsers: parse, inner });
  },
});
