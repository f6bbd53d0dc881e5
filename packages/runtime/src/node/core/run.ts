// The top of a run: it takes the command line through all the stages, and reports whatever fails.
import { isBranded } from '../../errors/error-class.js';
import { explainError } from '../../help/explain-error.js';
import { paint, RED, renderUsageHint } from '../../help/terminal.js';
import type { Screen } from '../../pipeline/help-page.js';
import { asParseError } from '../../pipeline/parse-error.js';
import type { ParsedArgv } from '../../pipeline/stages.js';
import { createProgram } from '../../program/create-program.js';
import { type Env, readIfPermitted } from './env.js';
import { exitSoon } from './exit.js';
import { describeFailure, EXIT_USAGE, failureExitCode } from './failure.js';
import type { Output, Settings } from './settings.js';
import { BASE_NODE_STAGES, type ExitCode, type NodeFeature, type Run } from './stages.js';

const EXIT_OK = 0;
const DEFAULT_COLUMNS = 80;
const MAX_COLUMNS = 100;

/** Returns a call's schema and features. It runs synchronously, so that it can find its caller in the stack. */
type SchemaLoader = (
  writeStderr: Run['writeStderr'],
) => [schema: unknown, features?: readonly NodeFeature[]];

function describeScreen({ isTTY, columns }: Output, env: Env): Screen {
  const width = columns || Number(readIfPermitted(env, 'COLUMNS')) || DEFAULT_COLUMNS;
  return {
    columns: Math.min(width, MAX_COLUMNS),
    color: env.FORCE_COLOR
      ? !/^(0|false)$/.test(env.FORCE_COLOR)
      : !!isTTY && !env.NO_COLOR && readIfPermitted(env, 'TERM') !== 'dumb',
  };
}

function ignoreError(): void {}

function exitWhenStdoutFails({ stages, report }: Run): void {
  process.stdout
    // Every later write fails too. Without a listener, those errors would crash the clean-up.
    .on('error', ignoreError)
    .once('error', async ({ code, message }: NodeJS.ErrnoException) => {
      // EPIPE only means that the reader has seen enough, as in `tool | head`.
      if (code !== 'EPIPE') process.exitCode = report(`cannot write the output: ${message}`);
      await stages.close().catch(report);
      process.exit();
    });
}

/** Resolves to the exit code. It never rejects. */
export function runProgram(
  thunk: CallableFunction,
  settings: Settings = {},
  load: SchemaLoader,
): Promise<number> {
  // A caller that waits for the exit code has more to do, so the process must not be ended under it.
  let isAwaited = false;
  class ExitCodePromise extends Promise<number> {
    // oxlint-disable-next-line no-thenable -- it is a promise, and `await` calls this method of a subclass
    override then<A, B>(
      onFulfilled?: ((code: number) => A | PromiseLike<A>) | null,
      onRejected?: ((reason: unknown) => B | PromiseLike<B>) | null,
    ): Promise<A | B> {
      if (onFulfilled) isAwaited = true;
      return super.then(onFulfilled, onRejected);
    }
  }
  return ExitCodePromise.resolve(runToExitCode(thunk, settings, load, () => isAwaited));
}

async function runToExitCode(
  thunk: CallableFunction,
  settings: Settings,
  load: SchemaLoader,
  isAwaited: () => boolean,
): Promise<number> {
  const { env = process.env, stdout = process.stdout } = settings;
  const ownsProcess = !settings.argv && settings.argv !== '';
  const writeStderr: Run['writeStderr'] = (render) => {
    // Node creates `process.stderr` on first use, which takes time that most runs can save.
    // If it is closed there is nobody to tell, and an unhandled error would change the exit code.
    const stderr =
      settings.stderr ?? process.stderr.off('error', ignoreError).on('error', ignoreError);
    stderr.write(render(describeScreen(stderr, env)));
  };

  let argv: ParsedArgv | undefined;
  const report = (thrown: unknown): number => {
    const error = asParseError(thrown);
    const message = error ? explainError(error, argv) : describeFailure(thrown, env);
    const isUsageError = error || isBranded(thrown, 'UsageError');
    writeStderr((screen) => {
      const hint = isUsageError && argv ? renderUsageHint(argv, screen) : '';
      return `${paint(screen, RED, 'error:')} ${message}${hint}\n`;
    });
    return error ? EXIT_USAGE : failureExitCode(thrown);
  };

  let code: ExitCode;
  try {
    const [schema, features] = load(writeStderr);
    const program = createProgram(schema, { ...settings, env }, BASE_NODE_STAGES, features);
    const { stages } = program;
    const run = { stages, stdout, ownsProcess, writeStderr, report };
    if (ownsProcess && stdout === process.stdout) exitWhenStdoutFails(run);
    argv = stages.resolve(stages.readArgv(settings.argv), program);
    const output = stages.builtinOutput(argv, () => describeScreen(stdout, env));
    if (output) stdout.write(output);
    code = output ? EXIT_OK : await stages.runCommand(thunk, argv, run);
  } catch (thrown) {
    code = report(thrown);
  }
  if (!ownsProcess) return code ?? EXIT_OK;
  if (code) process.exitCode = code;
  if (code !== undefined) exitSoon(() => isAwaited() && !argv?.program.schema.awaitedLast);
  return Number(process.exitCode ?? EXIT_OK);
}
