import zeroarg from 'zeroarg';
import { show } from './show.mjs';

function area(side: number): string;
function area(width: number, height: number, o?: { unit?: string }): string;
/** @deprecated Give a number */
function area(shape: 'unit'): string;
function area(signal: AbortSignal, shape: 'abortable'): string;
function area(...args: unknown[]) {
  return show(...args.map((each) => (each instanceof AbortSignal ? 'a signal' : each)));
}

zeroarg((globals: { stop: AbortSignal }) => ({
  area,
  skipArgument: (log?: () => void, n?: number) => show(log, n),
  skipOptions: (log?: () => void, o?: { n?: number }) => show(log, o),
  remove: (o: { force?: boolean }, ...files: string[]) => show(o, ...files),
  slug: (text: string, how: string | { lower?: boolean }) => show(text, how),
  wait: (signal: AbortSignal, o: { inner: AbortSignal }) =>
    new Promise((resolve) => {
      const timer = setTimeout(resolve, 60_000);
      signal.onabort = () => {
        clearTimeout(timer);
        resolve(show(signal.aborted, o.inner.aborted, globals.stop.aborted));
      };
      process.kill(process.pid, 'SIGTERM');
    }),
}));
