import { isPlainObject } from '../portable/objects.js';
import type { Output } from './settings.js';
import type { NodePart } from './stages.js';

type Stream = Output & Partial<Pick<NodeJS.WriteStream, 'on' | 'off' | 'destroyed'>>;

/** An object, unless that would lose a key: one that is an object, or `1` beside `'1'`. */
function entriesOf(map: Map<unknown, unknown>): object {
  const keys = [...map.keys()];
  const areNames = keys.every((key) => Object(key) !== key && typeof key !== 'symbol');
  return areNames && new Set(keys.map(String)).size === map.size
    ? Object.fromEntries(map)
    : [...map];
}

/** JSON has no form for these, and would throw or print `{}`. */
function replacer(this: Record<string, unknown>, key: string, value: unknown): unknown {
  if (value === null && this[key] instanceof Date) return String(this[key]);
  if (value instanceof Map) return entriesOf(value);
  if (value instanceof Set) return [...value];
  return typeof value === 'bigint' || value instanceof RegExp ? String(value) : value;
}

function format(value: unknown, indent: number): string | Uint8Array | undefined {
  if (value === undefined || typeof value === 'function') return undefined;
  if (typeof value !== 'object' || !value) return `${String(value)}\n`;
  if (value instanceof Date || value instanceof URL) return `${value.toJSON() ?? value}\n`;
  if (value instanceof ArrayBuffer) return new Uint8Array(value);
  if (ArrayBuffer.isView(value))
    return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  const isData =
    Array.isArray(value) || value instanceof Map || value instanceof Set || isPlainObject(value);
  return isData ? `${JSON.stringify(value, replacer, indent)}\n` : undefined;
}

function isStream(value: unknown): value is AsyncIterable<unknown> {
  const object: object = Object(value);
  return Symbol.asyncIterator in object || (Symbol.iterator in object && 'next' in object);
}

/** Gives false where the stream has failed or closed. */
function drained(stream: Stream): Promise<boolean> {
  return new Promise((resolve) => {
    const end = (isOpen: boolean): void => {
      stream.off?.('drain', go).off('close', stop).off('error', stop);
      resolve(isOpen);
    };
    const [go, stop] = [(): void => end(true), (): void => end(false)];
    if (stream.on && !stream.destroyed) stream.on('drain', go).on('close', stop).on('error', stop);
    else resolve(!stream.destroyed);
  });
}

/** Prints a result that may be more than a scalar. */
export const printData: NodePart = (inner) => {
  let printing: Promise<void> | undefined;
  let isClosed = false;
  const print = async (result: unknown, stdout: Stream): Promise<void> => {
    const streams = isStream(result);
    // To leave this loop runs a generator's `finally`.
    for await (const item of streams ? result : [result]) {
      const chunk = !isClosed && format(item, streams ? 0 : 2);
      const mustWait = chunk && stdout.write(chunk) === false && streams;
      if ((mustWait && !(await drained(stdout))) || isClosed || stdout.destroyed) break;
    }
  };
  return {
    print: (result, stdout) => (printing = print(result, stdout)),
    async close(): Promise<void> {
      isClosed = true;
      // The call reports its failure.
      await printing?.catch(() => {});
      await inner.close();
    },
  };
};
