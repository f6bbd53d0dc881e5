// What a signal does to `zeroarg tsc`: it waits for tsc and the schemas, tidies up, and then ends us.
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

/** However the process ends. */
export function onProcessEnd(work: () => void): void {
  cleanUp = work;
  process.once('exit', work);
  listen();
}

/** A signal during the work goes to `passOn`, and ends the process only after it. */
export async function deferSignals<T>(passOn: Listener, work: () => Promise<T>): Promise<T> {
  let caught: NodeJS.Signals | undefined;
  deferringListener = (signal) => passOn((caught = signal));
  listen();
  try {
    return await work();
  } finally {
    deferringListener = undefined;
    if (caught) exitBySignal(caught);
  }
}
