// Signal handling for `zeroarg tsc`. A signal ends the process only after tsc has exited, the
// schemas are in place and temporary files are removed.
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

type Listener = (signal: NodeJS.Signals) => void;

let cleanUp: (() => void) | undefined;
let deferringListener: Listener | undefined;

function exitBySignal(signal: NodeJS.Signals): void {
  cleanUp?.();
  process.off(signal, onSignal);
  process.kill(process.pid, signal);
}

function onSignal(signal: NodeJS.Signals): void {
  (deferringListener ?? exitBySignal)(signal);
}

function listen(): void {
  for (const signal of STOP_SIGNALS)
    if (!process.listeners(signal).includes(onSignal)) process.on(signal, onSignal);
}

/** Runs `work` when the process ends, whether normally or by a signal. */
export function onProcessEnd(work: () => void): void {
  cleanUp = work;
  process.once('exit', work);
  listen();
}

/** A signal that arrives during `work` is passed to `forward`, and ends the process afterwards. */
export async function deferSignals<T>(forward: Listener, work: () => Promise<T>): Promise<T> {
  let caught: NodeJS.Signals | undefined;
  deferringListener = (signal) => forward((caught = signal));
  listen();
  try {
    return await work();
  } finally {
    deferringListener = undefined;
    if (caught) exitBySignal(caught);
  }
}
