import type { Backend } from '../scan/backend.js';
import { paint, RED, renderHelp, renderUsageHint, type Screen, YELLOW } from '../help/terminal.js';
import { bind } from '../bind/bind.js';
import { createContext } from '../program/prepare.js';
import { readLine, requestIn } from '../scan/line.js';
import type { Features, Line } from '../stages.js';
import { UsageError } from '../mistakes/usage-error.js';
import type { Output, Settings, Zeroarg } from './settings.js';

const EXIT_OK = 0;
const EXIT_FAILURE = 1;
const EXIT_USAGE = 2;

type Env = NonNullable<Settings['env']>;

/** Gives the schema of a call that has none. It runs on the caller's stack, to find the caller. */
export type SchemaFinder = (warn: (message: string) => void) => unknown;

function screenOf({ isTTY, columns }: Output, env: Env): Screen {
  return {
    columns: Math.min(columns || Number(env.COLUMNS) || 80, 100),
    color: env.FORCE_COLOR
      ? !/^(0|false)$/.test(env.FORCE_COLOR)
      : !!isTTY && !env.NO_COLOR && env.TERM !== 'dumb',
  };
}

function endOnClosedPipe(error: NodeJS.ErrnoException): void {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
}

async function call(
  thunk: CallableFunction,
  { keys }: Line,
  globals: unknown,
  args: unknown[],
): Promise<unknown> {
  let parent: unknown;
  let node: unknown = await thunk(globals);
  for (const key of keys) {
    parent = node;
    node = await Object(parent)[key];
  }
  return Object(node).apply(parent, args);
}

function describeFailure(error: unknown, env: Env): string {
  const { message, stack }: Partial<Error> = Object(error);
  const debug = env.ZEROARG_DEBUG && env.ZEROARG_DEBUG !== '0';
  const showsStack = debug || error instanceof TypeError || error instanceof ReferenceError;
  return (showsStack && stack) || message || String(error);
}

export function createZeroarg(
  backend: Backend,
  features: Features & { printData?(result: unknown, stdout: Output): Promise<void> },
  findSchema?: SchemaFinder,
): Zeroarg {
  return async (thunk, settings = {}, schema) => {
    const { argv, env = process.env, stdout = process.stdout } = settings;
    // Node creates process.stderr on first use, which most runs can skip.
    const complain = (render: (screen: Screen) => string): void => {
      const stderr = settings.stderr ?? process.stderr;
      stderr.write(render(screenOf(stderr, env)));
    };
    const warn = (message: string): void =>
      complain((screen) => `${paint(screen, YELLOW, 'warning:')} ${message}\n`);
    if (!argv && stdout === process.stdout) process.stdout.on('error', endOnClosedPipe);

    let code = EXIT_OK;
    let line: Line | undefined;
    try {
      const context = createContext(
        schema ?? findSchema?.(warn),
        { ...settings, env },
        backend,
        features,
      );
      const read = (line = readLine(argv ?? process.argv.slice(2), context));
      const request = requestIn(read);
      if (request) {
        const version = `${context.schema.programVersion}\n`;
        stdout.write(request === 'help' ? renderHelp(read, screenOf(stdout, env)) : version);
      } else if (read.lacksCommand) {
        complain((screen) => renderHelp(read, screen));
        code = EXIT_USAGE;
      } else {
        const { args, globals, warnings } = bind(read);
        warnings.forEach(warn);
        const result = await call(thunk, read, globals, args);
        if (result !== undefined && !context.schema.classic) {
          await (features.printData
            ? features.printData(result, stdout)
            : stdout.write(`${result}\n`));
        }
      }
    } catch (error) {
      const { exitCode }: { exitCode?: unknown } = Object(error);
      const isUsage = error instanceof UsageError;
      complain((screen) => {
        const hint = isUsage && line ? renderUsageHint(line, screen) : '';
        return `${paint(screen, RED, 'error:')} ${describeFailure(error, env)}${hint}\n`;
      });
      // The system keeps the low byte only, so 256 would read as success.
      code =
        typeof exitCode === 'number' && exitCode === (exitCode & 255) ? exitCode : EXIT_FAILURE;
    }
    if (argv) return code;
    if (code) process.exitCode = code;
    return Number(process.exitCode ?? EXIT_OK);
  };
}
