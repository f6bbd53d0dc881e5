import { setOwn } from '../../utils/objects.js';
import { endBySignal, EXIT_SIGINT } from '../core/exit.js';
import type { ExitCode, NodeFeature } from '../core/stages.js';

const EXIT_CODES = { SIGINT: EXIT_SIGINT, SIGTERM: 143 };
const SIGNAL_NAMES = ['SIGINT', 'SIGTERM'] as const;

type SignalName = (typeof SIGNAL_NAMES)[number];

function setExitStatus(name: SignalName): void {
  if (name === 'SIGINT') endBySignal();
  else process.exitCode = EXIT_CODES[name];
}

/** Puts the signal at each path in the arguments. A path into an omitted optional object is skipped. */
function insertSignal(args: unknown[], paths: string[][], signal: AbortSignal): unknown[] {
  const copy = [...args];
  for (const path of paths) {
    const parent = path.slice(0, -1).reduce((node: unknown, key) => Object(node)[key], copy);
    if (typeof parent === 'object' && parent) setOwn(parent, path.at(-1) ?? '', signal);
  }
  return copy;
}

/**
 * Under `npm run`, one Ctrl-C arrives twice: from the terminal, and then from npm. A signal that
 * repeats within this time counts as the same one.
 */
const REPEAT_MS = 250;

/** Aborts the function's `AbortSignal` at the first SIGINT or SIGTERM, and exits at the second. */
export const signals: NodeFeature = (inner, { schema: { globalSignals = [] } }) => ({
  async execute(thunk, call, run): Promise<ExitCode> {
    const { signals: paths = [] } = call.request.command;
    if (!paths.length && !globalSignals.length) return inner.execute(thunk, call, run);

    const controller = new AbortController();
    const { signal } = controller;
    let received: SignalName | undefined;
    let ignoresRepeat = true;
    const onSignal = (name: SignalName): void => {
      if (name === received && ignoresRepeat) return;
      if (received || run.ownsProcess) setExitStatus(name);
      if (received) process.exit();
      received = name;
      // If the clean-up blocks past the timer, `setImmediate` lets a repeat that is waiting go first.
      setTimeout(() => setImmediate(() => (ignoresRepeat = false)), REPEAT_MS).unref?.();
      controller.abort();
    };
    // A function that throws an AbortError after the signal did as it was asked, so nothing is printed.
    const isAbort = (error: unknown): boolean =>
      signal.aborted && Object(error).name === 'AbortError';
    const report = (error: unknown): number => (isAbort(error) ? 0 : run.report(error));

    for (const name of SIGNAL_NAMES) process.on(name, onSignal);
    const [globals] = insertSignal([call.globals], globalSignals, signal);
    const args = insertSignal(call.args, paths, signal);
    const code = await inner
      .execute(thunk, { ...call, args, globals }, { ...run, report })
      .catch(report);

    if (!run.ownsProcess) {
      for (const name of SIGNAL_NAMES) process.off(name, onSignal);
      return received ? EXIT_CODES[received] : code;
    }
    // The listeners stay, since a server that the function started still needs the signal.
    if (!received) return code;
    // The status is the signal's, or one that the function set. Unless the function failed, no code is
    // returned, so that its listeners for the abort have all the time that they need.
    return code ? Number(process.exitCode) || code : undefined;
  },
});
