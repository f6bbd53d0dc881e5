// Words the question for one param, and turns the answer into that param's words.
import { choiceWords, displayName } from '../../schema/params.js';
import type { Param } from '../../schema/schema.js';
import { isDefaultNote } from '../../schema/stored-text.js';
import type { Terminal } from './terminal.js';

/** The words to choose from. It is empty if the type allows anything other than choices. */
function listChoices({ words, tuple, keyType }: Param): string[] {
  const accepts = tuple || keyType ? [] : (words[0]?.accepts ?? []);
  if (!accepts.every(({ kind, values }) => values ?? kind === 'boolean')) return [];
  const choices = choiceWords({ accepts, expected: '' });
  const hasBoolean = accepts.some(({ kind }) => kind === 'boolean');
  return choices.length && hasBoolean ? [...choices, 'true', 'false'] : choices;
}

function isYesOrNo({ words }: Param): boolean {
  return words.every(({ accepts }) => accepts.every(({ kind }) => kind === 'boolean'));
}

function questionText(param: Param): string {
  if (typeof param.prompt === 'string') return param.prompt;
  const [summary] = param.about?.split('\n') ?? [];
  const name = displayName(param);
  return summary ? `${summary.replace(/\.$/, '')} (${name})` : name;
}

function listHints(param: Param): string[] {
  return [
    ...(isYesOrNo(param) ? ['y/n'] : []),
    ...(param.keyType ? ['key=value'] : []),
    ...(param.collect ? ['one to a line, then an empty line'] : []),
    ...(param.notes ?? []).filter(isDefaultNote),
  ];
}

/**
 * Resolves to the words of each answer. The list is empty if the user just pressed Enter, and the
 * result is `undefined` if the input has ended.
 */
export async function askFor(param: Param, terminal: Terminal): Promise<string[][] | undefined> {
  const choices = listChoices(param);
  // If any choice is itself a number, numbering the list would make an answer ambiguous.
  const isNumbered = !choices.some((choice) => /^\d+$/.test(choice));
  const toWords = (answer: string): string[] => {
    const word = param.secret ? answer : answer.trim();
    if (param.tuple) return word.split(/\s+/);
    if (isYesOrNo(param)) return [word.replace(/^y$/i, 'yes').replace(/^n$/i, 'no')];
    return [(isNumbered && /^\d+$/.test(word) && choices[Number(word) - 1]) || word];
  };

  const heading = [questionText(param), ...listHints(param).map((hint) => `[${hint}]`)].join(' ');
  const title = /[?:]$/.test(heading) ? heading : `${heading}:`;
  const titleHasOwnLine = choices.length > 0 || !!param.collect;
  if (titleHasOwnLine) terminal.say(title);
  choices.forEach((choice, index) =>
    terminal.say(`  ${isNumbered ? `${index + 1})` : '-'} ${choice}`),
  );

  const answers: string[][] = [];
  do {
    const answer = await terminal.ask(titleHasOwnLine ? '> ' : `${title} `, !!param.secret);
    if (answer === undefined) return answers.length ? answers : undefined;
    if (!answer.trim()) break;
    answers.push(toWords(answer));
  } while (param.collect);
  return answers;
}
