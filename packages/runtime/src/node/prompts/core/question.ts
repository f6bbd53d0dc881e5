// Describes the question for one param, in a form that the plain and the interactive prompts both use.
import type { ParseError } from '../../../pipeline/parse-error.js';
import { choiceWords, displayName } from '../../../schema/params.js';
import type { Accept, Param, Value } from '../../../schema/schema.js';
import { shownDefault } from '../../../schema/stored-text.js';
import { toChoice } from '../../../values/kinds/choice.js';

/** One line for a single value, or one line for each item of a list. It is empty if the user skips. */
export type Answer = readonly string[];

export interface Question {
  readonly title: string;
  /** The function cannot run without an answer. */
  readonly isRequired: boolean;
  readonly isSecret: boolean;
  readonly isYesOrNo: boolean;
  readonly isList: boolean;
  /** How to write a value that has several parts, such as `key=value`. */
  readonly format?: string;
  /** The default, as help shows it. */
  readonly defaultText?: string;
  readonly separator?: string;
  /** The words to choose from. It is empty if the type allows anything other than choices. */
  readonly choices: readonly string[];
  /** False if any choice is itself a number, since an answer such as `2` would be ambiguous. */
  readonly isNumbered: boolean;
  /** The choice that a typed name or number stands for. */
  findChoice(text: string): string | undefined;
  /** The words that a line would be on the command line. */
  toWords(line: string): string[];
}

/** Resolves to what is wrong with an answer. A list that is not finished may still be too short. */
export type AnswerCheck = (answer: Answer, isFinished: boolean) => Promise<ParseError | undefined>;

/** Resolves to the answer, or to `undefined` at the end of the input. */
export type Asker = (
  question: Question,
  check: AnswerCheck,
  previousError?: ParseError,
) => Promise<Answer | undefined>;

function wordsOf(accept: Accept): string[] {
  return choiceWords({ accepts: [accept], expected: '' });
}

function listChoices(accepts: Accept[]): string[] {
  if (!accepts.every(({ kind, values }) => values ?? kind === 'boolean')) return [];
  const choices = accepts.flatMap(wordsOf);
  const hasBoolean = accepts.some(({ kind }) => kind === 'boolean');
  return choices.length && hasBoolean ? [...choices, 'true', 'false'] : choices;
}

/** Matches as the command line does, so an enum member's name and another case are found too. */
function findByName(name: string, accepts: Accept[]): string | undefined {
  return accepts
    .map((accept) => {
      const value = toChoice(name, accept);
      return wordsOf(accept).find((_, index) => accept.values?.[index] === value);
    })
    .find((word) => word !== undefined);
}

function questionTitle(param: Param): string {
  if (typeof param.prompt === 'string') return param.prompt;
  const [summary] = param.about?.split('\n') ?? [];
  const name = displayName(param);
  return summary ? `${summary.replace(/\.$/, '')} (${name})` : name;
}

function describeFormat({ keyType, tuple, words }: Value): string | undefined {
  if (keyType) return 'key=value';
  return tuple && words.length > 1 ? `${words.length} values, separated by spaces` : undefined;
}

/** @param valueType The param's type in the member of a union that applies */
export function describeQuestion(param: Param, valueType: Value, isRequired: boolean): Question {
  const { words, tuple, keyType, collect, separator } = valueType;
  const accepts = tuple || keyType ? [] : (words[0]?.accepts ?? []);
  const choices = listChoices(accepts);
  const isNumbered = !choices.some((choice) => /^\d+$/.test(choice));
  const isYesOrNo = accepts.length > 0 && accepts.every(({ kind }) => kind === 'boolean');

  const findChoice = (text: string): string | undefined => {
    if (!choices.length) return undefined;
    if (choices.includes(text)) return text;
    const word = text.trim();
    return isNumbered && /^\d+$/.test(word) ? choices[Number(word) - 1] : findByName(word, accepts);
  };
  const toWords = (line: string): string[] => {
    const word = param.secret ? line : line.trim();
    if (tuple) return word.split(/\s+/);
    if (isYesOrNo) return [word.replace(/^y$/i, 'yes').replace(/^n$/i, 'no')];
    return [findChoice(line) ?? word];
  };

  return {
    title: questionTitle(param),
    isRequired,
    isSecret: !!param.secret,
    isYesOrNo,
    isList: !!collect,
    format: describeFormat(valueType),
    defaultText: isRequired ? undefined : shownDefault(param),
    separator,
    choices,
    isNumbered,
    findChoice,
    toWords,
  };
}
