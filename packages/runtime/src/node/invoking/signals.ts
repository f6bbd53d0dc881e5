import { setOwn } from '../../utils/objects.js';
import type { ExitCode, NodeFeature } from '../core/stages.js';

const EXIT_CODES = { SIGINT: 130, SIGTERM: 143 };
const SIGNAL_NAMES = ['SIGINT', 'SIGTERM'] as const;

/** Puts the signal at each path in the arguments. A path into an omitted optional object is skipped. */
function insertSignal(args: unknown[], paths: string[][], signal: AbortSignal): unknown[] {
  const copy = [...args];
  for (const path of paths) {
    const parent = path.slice(0, -1).reduce((node: unknown, key) => Object(node)[key], copy);
    if (typeof parent === 'object' && parent) setOwn(parent, path.at(-1) ?? '', signal);
  }
  return copy;
}

/** Aborts the function's `AbortSignal` at the first SIGINT or SIGTERM, and exits at the second. */
export const signals: NodeFeature = (inner, { schema: { globalSignals = [] } }) => ({
  async execute(thunk, call, run): Promise<ExitCode> {
    const { signals: paths = [] } = call.request.command;
    if (!paths.length && !globalSignals.length) return inner.execute(thunk, call, run);

    const controller = new AbortController();
    const { signal } = controller;
    let signalCode: ExitCode;
    const onSignal = (name: keyof typeof EXIT_CODES): void => {
      if (signalCode) process.exit(EXIT_CODES[name]);
      signalCode = EXIT_CODES[name];
      if (run.ownsProcess) process.exitCode = signalCode;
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
    // A real program keeps the listeners, since a server that the function started still needs the signal.
    if (!run.ownsProcess) for (const name of SIGNAL_NAMES) process.off(name, onSignal);
    return signalCode ?? code;
  },
});
