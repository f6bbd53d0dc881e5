// `parser()`: the resolve and bind steps alone, with no process and no call of the function.
import { UsageError } from '../errors/usage-error.js';
import { explainError } from '../help/explain-error.js';
import { requestedBuiltin } from '../parsing/core/builtins.js';
import { splitCommandLine } from '../parsing/core/split-command-line.js';
import { attempt } from '../pipeline/parse-error.js';
import type { ParserSettings } from '../pipeline/settings.js';
import type { Feature, ParsedArgv, Stages } from '../pipeline/stages.js';
import { isDefaultCommand } from '../schema/commands.js';
import { toNumberInEs5 } from '../values/kinds/number.js';
import { BASE_STAGES, createProgram } from './create-program.js';
import type { Parser } from './parsed.js';

const SCREEN = { columns: 80, color: false };

function throwingUsageError<T>(work: () => T, argv?: ParsedArgv): T {
  const { value, error } = attempt(work);
  if (error) throw new UsageError(explainError(error, argv));
  return value;
}

/** A parser cannot print, so it throws the text for `--help` or `--version`, with exit code 0. */
function throwBuiltinOutput(argv: ParsedArgv): void {
  const { stages, schema } = argv.program;
  const output = stages.builtinOutput(argv, () => SCREEN);
  if (!output) return;
  const message = requestedBuiltin(argv)?.key === 'version' ? schema.programVersion : output;
  throw Object.assign(new UsageError(message), { exitCode: 0 });
}

export function createParser(
  schema: unknown,
  settings: ParserSettings = {},
  features?: readonly Feature[],
): Parser<unknown> {
  const base = { ...BASE_STAGES, converters: { ...BASE_STAGES.converters, number: toNumberInEs5 } };
  const program = createProgram<Stages>(schema, settings, base, features);
  const { stages } = program;
  const resolve = (input: string | readonly string[]): ParsedArgv =>
    throwingUsageError(() =>
      stages.resolve(typeof input === 'string' ? splitCommandLine(input) : input, program),
    );
  return {
    parse(input): unknown {
      const argv = resolve(input);
      const { args, globals, warnings } = throwingUsageError(() => {
        throwBuiltinOutput(argv);
        return stages.bind(stages.toRequest(argv));
      }, argv);
      const names = argv.chain
        .slice(1)
        .filter((command) => !isDefaultCommand(command))
        .map(({ name }) => name);
      return { command: names.join(' '), args, globals, warnings };
    },
    help(command = []): string {
      const argv = resolve(command);
      if (argv.tokens.length && argv.commandError)
        throw new UsageError(explainError(argv.commandError, argv));
      return stages.renderHelp(argv, SCREEN);
    },
  };
}
