// What a signal does to `zeroarg tsc`: it waits for tsc and the schemas, tidies up, and then ends us.
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

type Listener = (signal: NodeJS.Signals) => void;

let tidy: (() => void) | undefined;
let heldBy: Listener | undefined;

function end(signal: NodeJS.Signals): void {
  tidy?.();
  process.off(signal, onSignal);
  process.kill(process.pid, signal);
}

function onSignal(signal: NodeJS.Signals): void {
  (heldBy ?? end)(signal);
}

function listen(): void {
  for (const signal of STOP_SIGNALS)
    if (!process.listeners(signal).includes(onSignal)) process.on(signal, onSignal);
}

/** However the process ends. */
export function atEnd(work: () => void): void {
  tidy = work;
  process.once('exit', work);
  listen();
}

/** A signal during the work goes to `passOn`, and ends the process only after it. */
export async function holdingSignals<T>(passOn: Listener, work: () => Promise<T>): Promise<T> {
  let caught: NodeJS.Signals | undefined;
  heldBy = (signal) => passOn((caught = signal));
  listen();
  try {
    return await work();
  } finally {
    heldBy = undefined;
    if (caught) end(caught);
  }
}
