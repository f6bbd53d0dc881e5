import { attempt, mistakeText, refuse } from '../mistakes/mistake.js';
import { UsageError } from '../mistakes/usage-error.js';
import { BASIC_STAGES, createProgram, withParts } from '../program/assemble.js';
import type { ParserSettings } from '../program/settings.js';
import { isDefault } from '../scan/line.js';
import { toWords } from '../scan/split-command-line.js';
import type { Line, Part } from '../stages.js';
import type { Parser } from './parsed.js';

const SCREEN = { columns: 80, color: false };

function orUsageError<T>(work: () => T): T {
  const { value, mistake } = attempt(work);
  if (mistake) throw new UsageError(mistakeText(mistake));
  return value;
}

export function createParser(
  schema: unknown,
  settings: ParserSettings = {},
  parts?: readonly Part[],
): Parser<unknown> {
  const program = createProgram(schema, settings, withParts(BASIC_STAGES, parts));
  const version = program.schema.programVersion;
  const lineOf = (argv: string | readonly string[]): Line =>
    program.stages.select(toWords(argv), program);
  return {
    parse: (argv) =>
      orUsageError(() => {
        const line = lineOf(argv);
        const text = program.stages.answer(line, () => SCREEN);
        if (text)
          throw Object.assign(new UsageError(text === `${version}\n` ? version : text), {
            exitCode: 0,
          });
        const { args, globals, warnings } = program.stages.bind(line);
        const names = line.trail
          .slice(1)
          .filter((command) => !isDefault(command))
          .map(({ name }) => name);
        return { command: names.join(' '), args, globals, warnings };
      }),
    help: (command = []) =>
      orUsageError(() => {
        const line = lineOf(command);
        if (line.tokens.length && line.mistake) refuse(line.mistake);
        return program.stages.renderHelp(line, SCREEN);
      }),
  };
}
