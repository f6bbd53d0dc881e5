import { setOwn } from '../portable/objects.js';
import type { NodePart } from './stages.js';

declare module '../schema.js' {
  interface Command {
    /** Where an `AbortSignal` goes: a parameter's position, then the properties inside it. */
    signals?: string[][];
  }

  interface Schema {
    /** The same, for the thunk's own parameter. */
    globalSignals?: string[][];
  }
}

const EXIT_CODES = { SIGINT: 130, SIGTERM: 143 };
const NAMES = ['SIGINT', 'SIGTERM'] as const;

/** An object that was left out, being optional, needs no signal. */
function withSignal(values: unknown[], paths: string[][], signal: AbortSignal): unknown[] {
  const copy = [...values];
  for (const path of paths) {
    const parent = path.slice(0, -1).reduce((node: unknown, key) => Object(node)[key], copy);
    if (typeof parent === 'object' && parent) setOwn(parent, path.at(-1) ?? '', signal);
  }
  return copy;
}

/** Aborts the function's signal at the first SIGINT or SIGTERM, and ends the process at the second. */
export const signals: NodePart = (inner) => ({
  async call(thunk, bound, run): Promise<number | undefined> {
    const { signals: own = [] } = bound.line.target;
    const { globalSignals = [] } = bound.line.program.schema;
    if (!own.length && !globalSignals.length) return inner.call(thunk, bound, run);

    const controller = new AbortController();
    const { signal } = controller;
    let code: number | undefined;
    const onSignal = (name: keyof typeof EXIT_CODES): void => {
      if (code) process.exit(EXIT_CODES[name]);
      code = EXIT_CODES[name];
      if (run.ownsProcess) process.exitCode = code;
      controller.abort();
    };
    // To stop when asked to is no failure.
    const isAbort = (error: unknown): boolean =>
      signal.aborted && Object(error).name === 'AbortError';
    const report = (error: unknown): number => (isAbort(error) ? 0 : run.report(error));

    for (const name of NAMES) process.on(name, onSignal);
    const [globals] = withSignal([bound.globals], globalSignals, signal);
    const args = withSignal(bound.args, own, signal);
    const ending = await inner
      .call(thunk, { ...bound, args, globals }, { ...run, report })
      .catch(report);
    // What the function started, such as a server, may still be waiting for the signal.
    if (!run.ownsProcess) for (const name of NAMES) process.off(name, onSignal);
    return code ?? ending;
  },
});
