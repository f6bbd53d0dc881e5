// JSON for what words cannot give.
import { attempt, refuse } from '../mistakes/mistake.js';
import { invalidValue, refusedValue } from '../mistakes/sentences.js';
import { NEEDS_PROCESS, NO_JSON, notJson } from '../mistakes/signature-sentences.js';
import { flatten } from '../portable/lists.js';
import type { Accept, WordType } from '../schema.js';
import { JsonError, parseJson } from '../sources/json.js';
import type { Input, Part, Stages, Subject } from '../stages.js';
import { aloneOr } from './alone.js';
import { Fault, JsonChecker } from './json-check.js';
import { itemLimits } from './limits.js';
import { lastInput } from './read.js';

declare module '../stages.js' {
  interface Stages {
    /** Reads `@FILE` or `-`, where there is a process to do so. */
    loadJson?(word: string, subject: Subject): Source;
  }
}

/** Data, and the name of where it came from. */
export interface Source {
  readonly data: unknown;
  readonly from: string;
}

const IS_ELSEWHERE = /^(@[\s\S]|-$)/;
const IS_BRACKETED = /^\s*[[{]/;

/** Text that holds nothing is no JSON either. */
export function parsedOrError(text: string): unknown {
  try {
    const data = parseJson(text);
    return data === undefined ? new JsonError(NO_JSON, 1) : data;
  } catch (error) {
    if (error instanceof JsonError) return error;
    throw error;
  }
}

function isPlainlyJson(word: string): boolean {
  return IS_BRACKETED.test(word) && !(parsedOrError(word) instanceof JsonError);
}

function sourceOf(input: Input, type: WordType, subject: Subject): Source {
  const { given, stages } = subject;
  const { from } = given;
  if (typeof input !== 'string') return input;
  if (IS_ELSEWHERE.test(input))
    return stages.loadJson?.(input, subject) ?? refuse(refusedValue(from, NEEDS_PROCESS));
  const data = parsedOrError(input);
  if (!(data instanceof JsonError)) return { data, from };
  // The text is not shown, since a part of it may be a secret.
  return refuse(
    IS_BRACKETED.test(input)
      ? refusedValue(from, notJson(data.message))
      : invalidValue(input, given, type.expected),
  );
}

function checked({ data }: Source, type: WordType, subject: Subject): unknown {
  const { value } = subject;
  const limits = value.collect ? itemLimits(value.limits) : value.limits;
  return new JsonChecker(type.json ?? [], subject).check(data, 0, limits);
}

function orRefuse(result: unknown, { from }: Source, { given: { param } }: Subject): unknown {
  if (!(result instanceof Fault)) return result;
  const steps = result.path.map((step) =>
    /^[A-Za-z_$][\w$-]*$/.test(String(step)) ? `.${step}` : `[${JSON.stringify(step)}]`,
  );
  const isSecret = result.isSecret || !!param.secret;
  return refuse(result.complain({ path: param.key + steps.join(''), from, isSecret }));
}

/** Whether JSON has the word before the type's other sides have been tried. */
function isJsonFirst(word: string, accept: Accept, { accepts }: WordType): boolean {
  if (accept.exact) return isPlainlyJson(word);
  const looksLikeJson = IS_ELSEWHERE.test(word) || IS_BRACKETED.test(word);
  return accept === accepts[0] && (looksLikeJson || !(parsedOrError(word) instanceof JsonError));
}

/** Whether it is no JSON, as `auto` is none for `'auto' | Step[]`. */
function isWord(input: Input, type: WordType, subject: Subject, inner: Stages): boolean {
  const accept = type.accepts.find(({ kind }) => kind === 'json');
  if (accept && type.accepts.length === 1) return false;
  if (typeof input === 'string' && !accept) return true;
  if (typeof input === 'string' && accept && isJsonFirst(input, accept, type)) return false;
  return !attempt(() => inner.readWord(input, type, subject)).mistake;
}

/** @param offset How many items the list has already */
function itemsIn(input: Input, type: WordType, subject: Subject, offset: number): unknown[] {
  const source = sourceOf(input, type, subject);
  const { data } = source;
  const at = (result: unknown, index: number): unknown =>
    orRefuse(result instanceof Fault ? result.under(offset + index) : result, source, subject);
  // Data is a list already, and a rest parameter takes one item for each word.
  if (!Array.isArray(data) || typeof input !== 'string' || subject.given.param.spread)
    return [at(checked(source, type, subject), 0)];
  const items = data.map((each) => checked({ ...source, data: each }, type, subject));
  const single = items.some((item) => item instanceof Fault) && checked(source, type, subject);
  const nests = type.json?.[0]?.forms?.some(({ kind }) => kind === 'array' || kind === 'set');
  // Where both readings fail, `[1, "x"]` was meant as an item, and `[[1], ["x"]]` as the whole.
  const isItem = single && (!(single instanceof Fault) || (nests && !data.some(Array.isArray)));
  return isItem ? [at(single, 0)] : items.map(at);
}

function readJson(type: WordType, subject: Subject, inner: Stages): unknown {
  const { given, value, stages } = subject;
  if (!value.collect) {
    const input = lastInput(given) ?? '';
    if (isWord(input, type, subject, inner)) return stages.readWord(input, type, subject);
    const source = sourceOf(input, type, subject);
    return orRefuse(checked(source, type, subject), source, subject);
  }
  const inputs = flatten(given.uses);
  return aloneOr(inputs, subject, () => {
    const items: unknown[] = [];
    for (const input of inputs) {
      if (isWord(input, type, subject, inner)) items.push(stages.readWord(input, type, subject));
      else for (const item of itemsIn(input, type, subject, items.length)) items.push(item);
    }
    return value.collect === 'set' ? new Set(items) : items;
  });
}

/** A list's words, which may be JSON. */
function readWhole(type: WordType, subject: Subject, inner: Stages): unknown {
  const { given, value, stages } = subject;
  const { spread } = given.param;
  const inputs = flatten(given.uses);
  const words = inputs.filter((input) => typeof input === 'string');
  const readWords = (): unknown => inner.readGiven(given, value, stages);
  if (!words.length || (words.length > 1 && !spread)) return readWords();
  if (!words.every(isPlainlyJson)) {
    if (!words.every((word) => IS_ELSEWHERE.test(word) || IS_BRACKETED.test(word)))
      return readWords();
    const { value: result, mistake } = attempt(readWords);
    if (!mistake) return result;
  }
  const isItem = spread ?? (value.keyType ? undefined : value.lists);
  const whole = { words: [type], limits: value.limits, collect: isItem && ('array' as const) };
  return readJson(type, { ...subject, value: whole }, inner);
}

export const jsonValues: Part = (inner) => ({
  readGiven(given, value, stages): unknown {
    const subject = { given, value, stages };
    const [type] = value.words;
    const { whole, lists, keyType } = value;
    if (whole && !given.rank && given.uses !== value.default) {
      if (!lists || keyType) return readWhole(whole, subject, inner);
      const rowsOf = (use: readonly Input[]): unknown[] =>
        Object(readWhole(whole, { ...subject, given: { ...given, uses: [use] } }, inner));
      return flatten(given.uses.map(rowsOf));
    }
    return type?.json ? readJson(type, subject, inner) : inner.readGiven(given, value, stages);
  },
});
