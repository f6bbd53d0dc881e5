import { paint, RED, renderUsageHint } from '../help/terminal.js';
import { isBranded } from '../mistakes/error-class.js';
import { mistakeIn, mistakeText } from '../mistakes/mistake.js';
import { cannotWrite } from '../mistakes/sentences.js';
import { createProgram, withParts } from '../program/assemble.js';
import type { Line, Screen } from '../stages.js';
import { ambient, type Env } from './ambient.js';
import { describeFailure, EXIT_USAGE, exitCodeOf } from './failure.js';
import type { Output, Settings } from './settings.js';
import { NODE_STAGES, type NodePart, type Run } from './stages.js';

const EXIT_OK = 0;

/** Gives a call's schema and parts. It runs on the caller's stack, so that it can find the caller. */
type Loader = (complain: Run['complain']) => [schema: unknown, parts?: readonly NodePart[]];

function screenOf({ isTTY, columns }: Output, env: Env): Screen {
  return {
    columns: Math.min(columns || Number(ambient(env, 'COLUMNS')) || 80, 100),
    color: env.FORCE_COLOR
      ? !/^(0|false)$/.test(env.FORCE_COLOR)
      : !!isTTY && !env.NO_COLOR && ambient(env, 'TERM') !== 'dumb',
  };
}

/** Takes a call through all the stages. It is the one place that prints mistakes and failures. */
export async function run(
  thunk: CallableFunction,
  settings: Settings = {},
  load: Loader,
): Promise<number> {
  const { argv, env = process.env, stdout = process.stdout } = settings;
  // Node creates process.stderr on first use, which most runs can skip.
  const complain: Run['complain'] = (render) => {
    const stderr = settings.stderr ?? process.stderr;
    stderr.write(render(screenOf(stderr, env)));
  };
  const ownsProcess = !argv && argv !== '';

  let line: Line | undefined;
  const report = (error: unknown): number => {
    const mistake = mistakeIn(error);
    const text = mistake ? mistakeText(mistake) : describeFailure(error, env);
    const isUsage = mistake || isBranded(error, 'UsageError');
    complain((screen) => {
      const hint = isUsage && line ? renderUsageHint(line, screen) : '';
      return `${paint(screen, RED, 'error:')} ${text}${hint}\n`;
    });
    return mistake ? EXIT_USAGE : exitCodeOf(error);
  };

  let code: number | undefined;
  try {
    const [schema, parts] = load(complain);
    const stages = withParts(NODE_STAGES, parts);
    if (ownsProcess && stdout === process.stdout) {
      // Further writes fail too, and are no news.
      process.stdout
        .on('error', () => {})
        .once('error', async (error: NodeJS.ErrnoException) => {
          // A reader that has had enough is no failure.
          if (error.code !== 'EPIPE') process.exitCode = report(cannotWrite(error.message));
          await stages.close().catch(report);
          process.exit();
        });
    }
    const program = createProgram(schema, { ...settings, env }, stages);
    const read = (line = program.stages.select(stages.words(argv), program));
    const text = program.stages.answer(read, () => screenOf(stdout, env));
    if (text) {
      stdout.write(text);
    } else {
      const running = { stages, stdout, ownsProcess, complain, report };
      const bound = await stages.settle(read, running);
      code = await stages.call(thunk, bound, running);
    }
  } catch (error) {
    code = report(error);
  }
  if (!ownsProcess) return code ?? EXIT_OK;
  if (code) process.exitCode = code;
  return Number(process.exitCode ?? EXIT_OK);
}
