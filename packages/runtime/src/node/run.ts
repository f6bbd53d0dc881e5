import { paint, RED, renderHelp, renderUsageHint, type Screen, YELLOW } from '../help/terminal.js';
import { isBranded } from '../mistakes/error-class.js';
import { mistakeIn, mistakeText } from '../mistakes/mistake.js';
import { createProgram, withParts } from '../program/assemble.js';
import { requestIn } from '../scan/line.js';
import type { Line } from '../stages.js';
import type { Output, Settings } from './settings.js';
import { NODE_STAGES, type NodePart } from './stages.js';

const EXIT_OK = 0;
const EXIT_FAILURE = 1;
const EXIT_USAGE = 2;

type Env = NonNullable<Settings['env']>;

/** Gives a call's schema and parts. It runs on the caller's stack, so that it can find the caller. */
export type Loader = (
  warn: (message: string) => void,
) => [schema: unknown, parts?: readonly NodePart[]];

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

function describeFailure(error: unknown, env: Env): string {
  const { message, stack }: Partial<Error> = Object(error);
  const debug = env.ZEROARG_DEBUG && env.ZEROARG_DEBUG !== '0';
  const showsStack = debug || error instanceof TypeError || error instanceof ReferenceError;
  return (showsStack && stack) || message || String(error);
}

function exitCodeOf(error: unknown): number {
  const { exitCode }: { exitCode?: unknown } = Object(error);
  // The system keeps the low byte only, so 256 would read as success.
  return typeof exitCode === 'number' && exitCode === (exitCode & 255) ? exitCode : EXIT_FAILURE;
}

/** Takes a call through all the stages. It is the one place that prints mistakes and failures. */
export async function run(
  thunk: CallableFunction,
  settings: Settings = {},
  load: Loader,
): Promise<number> {
  const { argv, env = process.env, stdout = process.stdout } = settings;
  // Node creates process.stderr on first use, which most runs can skip.
  const complain = (render: (screen: Screen) => string): void => {
    const stderr = settings.stderr ?? process.stderr;
    stderr.write(render(screenOf(stderr, env)));
  };
  const warn = (message: string): void =>
    complain((screen) => `${paint(screen, YELLOW, 'warning:')} ${message}\n`);
  const ownsProcess = !argv && argv !== '';
  if (ownsProcess && stdout === process.stdout) process.stdout.on('error', endOnClosedPipe);

  let code = EXIT_OK;
  let line: Line | undefined;
  try {
    const [schema, parts] = load(warn);
    const stages = withParts(NODE_STAGES, parts);
    const program = createProgram(schema, { ...settings, env }, stages);
    const read = (line = program.stages.select(stages.words(argv), program));
    const request = requestIn(read);
    if (request) {
      const version = `${program.schema.programVersion}\n`;
      stdout.write(request === 'help' ? renderHelp(read, screenOf(stdout, env)) : version);
    } else if (read.lacksCommand) {
      complain((screen) => renderHelp(read, screen));
      code = EXIT_USAGE;
    } else {
      const bound = program.stages.bind(read);
      bound.warnings.forEach(warn);
      await stages.call(thunk, bound, { stages, stdout });
    }
  } catch (error) {
    const mistake = mistakeIn(error);
    const text = mistake ? mistakeText(mistake) : describeFailure(error, env);
    const isUsage = mistake || isBranded(error, 'UsageError');
    complain((screen) => {
      const hint = isUsage && line ? renderUsageHint(line, screen) : '';
      return `${paint(screen, RED, 'error:')} ${text}${hint}\n`;
    });
    code = mistake ? EXIT_USAGE : exitCodeOf(error);
  }
  if (!ownsProcess) return code;
  if (code) process.exitCode = code;
  return Number(process.exitCode ?? EXIT_OK);
}
