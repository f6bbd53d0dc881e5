import { standaloneBackend } from '../scan/scanner.js';
import * as features from '../features/portable.js';
import { renderHelp } from '../help/terminal.js';
import { bind } from '../bind/bind.js';
import { createContext, type ParserSettings } from '../program/prepare.js';
import { readLine, requestIn } from '../scan/line.js';
import type { Parsed } from '../portable/parsed.js';
import { toWords } from '../scan/split-command-line.js';
import { UsageError } from '../mistakes/usage-error.js';

export type { Backend, KnownOptions, OptionSyntax, Token } from '../scan/backend.js';
export { type Parsed, type ParserSettings, standaloneBackend, UsageError };

export interface Parser<Result> {
  /**
   * Throws `UsageError`. For `--help` and `--version` its message is the text to show, and its
   * `exitCode` is 0.
   * @param argv Words, or one string with a shell's quoting
   */
  parse(argv: string | readonly string[]): Result;
  /** The help of the program, or of a command such as `'remote add'`. */
  help(command?: string | readonly string[]): string;
}

const SCREEN = { columns: 80, color: false };

/**
 * Makes a parser for the function that the thunk gives, and calls neither.
 * @param schema Added by the compiler.
 */
export function parser<Thunk extends CallableFunction>(
  _thunk: Thunk,
  settings: ParserSettings = {},
  schema?: unknown,
): Parser<Parsed<Thunk>> {
  const context = createContext(schema, settings, standaloneBackend, features);
  return {
    parse(argv): Parsed<Thunk> {
      const line = readLine(toWords(argv), context);
      const request = requestIn(line);
      if (request) {
        const text = request === 'help' ? renderHelp(line, SCREEN) : context.schema.programVersion;
        throw Object.assign(new UsageError(text), { exitCode: 0 });
      }
      const names = line.trail.slice(1).map(({ name }) => name);
      // The schema was read from this same type.
      return { command: names.join(' '), ...bind(line) } as Parsed<Thunk>;
    },
    help(command = []): string {
      const line = readLine(toWords(command), context);
      if (line.tokens.length) line.refuse?.();
      return renderHelp(line, SCREEN);
    },
  };
}
