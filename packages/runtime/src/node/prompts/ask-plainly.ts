// Asks with whole lines and no escape codes: for stand-in streams, and for `TERM=dumb`.
import { errorMessage } from '../../pipeline/parse-error.js';
import type { Output } from '../core/settings.js';
import type { LineReader } from './line-reader.js';
import type { Asker, Question } from './core/question.js';

function heading({ title, isYesOrNo, format, isList, defaultText }: Question): string {
  const hints = [
    isYesOrNo && 'y/n',
    format,
    isList && 'one item per line; an empty line ends the list',
    defaultText && `default: ${defaultText}`,
  ];
  const text = [title, ...hints.filter(Boolean).map((hint) => `[${hint}]`)].join(' ');
  return /[?:]$/.test(text) ? text : `${text}:`;
}

/** A single value is not checked here. Binding rejects it, and the question is then asked again. */
export function askPlainly(readLine: LineReader, screen: Output): Asker {
  const say = (text: string): unknown => screen.write(`${text}\n`);

  return async (question, check, previousError) => {
    const { choices, isNumbered, isList, isSecret } = question;
    const headingHasOwnLine = choices.length > 0 || isList;
    if (previousError) say(errorMessage(previousError));
    if (headingHasOwnLine) say(heading(question));
    choices.forEach((choice, index) => say(`  ${isNumbered ? `${index + 1})` : '-'} ${choice}`));

    const lines: string[] = [];
    for (;;) {
      const line = await readLine(headingHasOwnLine ? '> ' : `${heading(question)} `, isSecret);
      if (line === undefined) return lines.length ? lines : undefined;
      if (!line.trim()) return lines;
      if (!isList) return [line];
      const error = await check([...lines, line], false);
      if (error) say(errorMessage(error));
      else lines.push(line);
    }
  };
}
