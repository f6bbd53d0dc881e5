// `parse`: the author's own reading of a word.
import { attempt, type Mistake, refuse } from '../mistakes/mistake.js';
import { invalidValue } from '../mistakes/sentences.js';
import {
  asyncParser,
  lostParser,
  NOT_UNDERSTOOD,
  parserRefused,
  unseenParser,
} from '../mistakes/source-sentences.js';
import { flatten } from '../portable/lists.js';
import type { WordParser } from '../program/settings.js';
import { withStages } from '../program/with-stages.js';
import type { Accept, Value } from '../schema.js';
import type { Bound, Input, Part, Program, Stages, Subject } from '../stages.js';
import { constructed } from '../values/converters.js';
import { checkSize, itemLimits, unmet } from '../values/limits.js';
import { isScalar, Numeral } from './data.js';
import { runParser, type Verdict } from './word-parser.js';
import { once, Pending, readingWords, typesOf, type Word, type Work, workOf } from './work.js';

declare module '../schema.js' {
  interface Schema {
    /** The keys of `parse` that the compiler saw. */
    parsers?: string[];
  }

  interface Value {
    /** As JSON, a default from the code. It is a result already, so it goes through no parser. */
    ready?: string;
  }

  interface Accept {
    /** The key in `parse` of what gets the converted word. */
    parser?: string;
    /** The parser gives a number, which the limits are for. */
    numeric?: true;
    /** Its type says that it may give `undefined`, which otherwise means that it could not read the word. */
    mayOmit?: true;
    /** It gives several items of the list. */
    many?: true;
    /** It takes data, so a word is JSON. */
    takesJson?: true;
  }
}

type Parsers = Readonly<Record<string, WordParser | undefined>>;

function hasAccept(value: Value, test: (accept: Accept) => unknown): boolean {
  return typesOf(value).some(({ accepts }) => accepts.some(test));
}

/** A number in a config is a word too, unless its reader may have changed it: `1.10` to 1.1. */
function asText(input: Input, { kind, numeric, takesJson }: Accept): Input {
  if (typeof input === 'string' || kind !== 'string' || takesJson) return input;
  const { data, from, entry } = input;
  const isWord = isScalar(data) && (numeric || data instanceof Numeral || typeof data !== 'number');
  const text = String(input);
  return isWord ? { data, from, entry, toString: () => text, convert: () => text } : input;
}

/** The word as the parser takes it. A `@pattern` is for the word, and other limits for the result. */
function argumentFor({ input, type, subject }: Word, accepts: Accept[], first: Accept): unknown {
  const { value, given, stages } = subject;
  const limits = { pattern: type === value.keyType ? undefined : value.limits?.pattern };
  const own = { ...subject, value: { ...value, limits } };
  const word = stages.readWord(asText(input, first), { ...type, accepts }, own);
  if (!first.takesJson || typeof word !== 'string') return word;
  const data: unknown = constructed(() => JSON.parse(word));
  return data === undefined ? refuse(invalidValue(input, given, 'JSON')) : data;
}

function parsed(word: Word, first: Accept, parsers: Parsers, work: Work): unknown {
  const { id, input, type, subject } = word;
  const { parser: key = '' } = first;
  const parser = parsers[key];
  if (!parser) throw new Error(lostParser(key));
  const own = type.accepts.filter((accept) => accept.parser === key);
  const argument = argumentFor(word, own, first);
  const outcome = once(work, `parse ${key} ${id}`, () => runParser(parser, argument));
  if (outcome instanceof Pending) {
    if (!work.started) throw new Error(asyncParser(key));
    return outcome;
  }
  const verdict: Verdict = Object(outcome);
  if (verdict.reasons) refuse(parserRefused(input, subject.given, verdict.reasons));
  if (verdict.value === undefined && !first.mayOmit)
    refuse(parserRefused(input, subject.given, [NOT_UNDERSTOOD]));
  return withinLimits(verdict.value, word);
}

function withinLimits(result: unknown, { input, type, subject }: Word): unknown {
  const { given, value }: Subject = subject;
  const limits = { ...(type !== value.keyType && value.limits), pattern: undefined };
  for (const item of Array.isArray(result) ? result : [result]) {
    const expected = unmet(item, limits);
    if (expected) refuse(invalidValue(input, given, expected));
  }
  return result;
}

/** Tries the sides of a union in order. A parser's reason is the one that is worth reporting. */
function readParsed(word: Word, parsers: Parsers, work: Work): unknown {
  const { input, type, subject } = word;
  const { accepts } = type;
  if (!accepts.some(({ parser }) => parser)) return subject.stages.readWord(input, type, subject);
  let reported: Mistake | undefined;
  for (const accept of accepts) {
    if (accept.parser && accepts.find(({ parser }) => parser === accept.parser) !== accept)
      continue;
    const { value, mistake } = attempt(() =>
      accept.parser
        ? parsed(word, accept, parsers, work)
        : subject.stages.readWord(input, { ...type, accepts: [accept] }, subject),
    );
    if (!mistake) return value;
    if (accept.parser) reported ??= mistake;
  }
  return refuse(reported ?? invalidValue(input, subject.given, type.expected));
}

function wholeValues(inner: Stages): Partial<Stages> {
  return {
    readGiven(given, value, stages): unknown {
      if (value.ready && given.uses === value.default) return JSON.parse(value.ready);
      if (!hasAccept(value, ({ many }) => many)) return inner.readGiven(given, value, stages);
      const limits = itemLimits(value.limits);
      const lists = inner.readGiven(given, { ...value, limits }, stages);
      if (!Array.isArray(lists)) return lists;
      const items = flatten(lists.map((list) => (Array.isArray(list) ? list : [list])));
      checkSize(items, value, given);
      return items;
    },
  };
}

export const parsers: Part = (inner) => ({
  prepare(program): Program {
    const { parsers: seen = [] } = program.schema;
    const { parse = {} } = program.settings;
    const unseen = Object.keys(parse).find((key) => !seen.includes(key));
    if (unseen !== undefined) throw new Error(unseenParser(unseen));
    return inner.prepare(program);
  },
  bind(line): Bound {
    const { schema, settings } = line.program;
    if (!schema.parsers) return inner.bind(line);
    const work = workOf(line);
    const reading = readingWords(
      line,
      (value) => hasAccept(value, ({ parser }) => parser),
      (word) => readParsed(word, settings.parse ?? {}, work),
    );
    return inner.bind(withStages(reading, wholeValues));
  },
});
