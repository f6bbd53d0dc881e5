// How one param is asked for, and how the answer becomes its words.
import type { Param } from '../schema.js';
import { choiceWords } from '../values/choice-words.js';
import type { Terminal } from './ask.js';

/** The words to choose from, where the type has nothing else. An enum of numbers goes by its names. */
function choicesOf({ words, tuple, keyType }: Param): string[] {
  const accepts = tuple || keyType ? [] : (words[0]?.accepts ?? []);
  if (!accepts.every(({ kind, values }) => values ?? kind === 'boolean')) return [];
  const choices = choiceWords({ accepts, expected: '' });
  const hasBoolean = accepts.some(({ kind }) => kind === 'boolean');
  return choices.length && hasBoolean ? [...choices, 'true', 'false'] : choices;
}

function isYesOrNo({ words }: Param): boolean {
  return words.every(({ accepts }) => accepts.every(({ kind }) => kind === 'boolean'));
}

function titleOf({ prompt, about, name }: Param): string {
  if (typeof prompt === 'string') return prompt;
  const [summary] = about?.split('\n') ?? [];
  return summary ? `${summary.replace(/\.$/, '')} (${name})` : name;
}

function hintsOf(param: Param): string[] {
  return [
    ...(isYesOrNo(param) ? ['y/n'] : []),
    ...(param.keyType ? ['key=value'] : []),
    ...(param.collect ? ['one to a line, then an empty line'] : []),
    ...(param.notes ?? []).filter((note) => note.startsWith('default: ')),
  ];
}

/** The uses that the person gives: none for an empty answer, and nothing at the end of the input. */
export async function askFor(param: Param, terminal: Terminal): Promise<string[][] | undefined> {
  const choices = choicesOf(param);
  // Where a choice is a number, a number must not also mean a place in the list.
  const isNumbered = !choices.some((choice) => /^\d+$/.test(choice));
  const wordsOf = (answer: string): string[] => {
    const word = param.secret ? answer : answer.trim();
    if (param.tuple) return word.split(/\s+/);
    if (isYesOrNo(param)) return [word.replace(/^y$/i, 'yes').replace(/^n$/i, 'no')];
    return [(isNumbered && /^\d+$/.test(word) && choices[Number(word) - 1]) || word];
  };

  const heading = [titleOf(param), ...hintsOf(param).map((hint) => `[${hint}]`)].join(' ');
  const title = /[?:]$/.test(heading) ? heading : `${heading}:`;
  const hasOwnLine = choices.length > 0 || !!param.collect;
  if (hasOwnLine) terminal.say(title);
  choices.forEach((choice, index) =>
    terminal.say(`  ${isNumbered ? `${index + 1})` : '-'} ${choice}`),
  );

  const uses: string[][] = [];
  do {
    const answer = await terminal.ask(hasOwnLine ? '> ' : `${title} `, !!param.secret);
    if (answer === undefined) return uses.length ? uses : undefined;
    if (!answer.trim()) break;
    uses.push(wordsOf(answer));
  } while (param.collect);
  return uses;
}
