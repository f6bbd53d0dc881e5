// Prints results that are more than a scalar: objects as JSON, bytes as they are, and each item of a
// generator as it arrives.
import { isPlainObject } from '../../utils/objects.js';
import type { Output } from '../core/settings.js';
import type { NodeFeature } from '../core/stages.js';

type OutputStream = Output & Partial<Pick<NodeJS.WriteStream, 'on' | 'off' | 'destroyed'>>;

/** A map becomes an object. If that would lose keys, as with `1` and `'1'`, it becomes a list of pairs. */
function mapToJson(map: Map<unknown, unknown>): object {
  const keys = [...map.keys()];
  const arePrimitive = keys.every((key) => Object(key) !== key && typeof key !== 'symbol');
  return arePrimitive && new Set(keys.map(String)).size === map.size
    ? Object.fromEntries(map)
    : [...map];
}

/** Handles the values for which `JSON.stringify` would throw, or print `{}` or `null`. */
function replacer(this: Record<string, unknown>, key: string, value: unknown): unknown {
  if (value === null && this[key] instanceof Date) return String(this[key]);
  if (value instanceof Map) return mapToJson(value);
  if (value instanceof Set) return [...value];
  return typeof value === 'bigint' || value instanceof RegExp ? String(value) : value;
}

/** Returns `undefined` for what is not printed, such as a server that the function started. */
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

/** True for an iterator or an async iterable, but not for an array. */
export function yieldsItems(value: unknown): value is AsyncIterable<unknown> {
  const object: object = Object(value);
  return Symbol.asyncIterator in object || (Symbol.iterator in object && 'next' in object);
}

/** Resolves to true when the stream can take more, or to false if it has failed or closed. */
function waitForDrain(stream: OutputStream): Promise<boolean> {
  return new Promise((resolve) => {
    const finish = (isOpen: boolean): void => {
      stream.off?.('drain', onDrain).off('close', onEnd).off('error', onEnd);
      resolve(isOpen);
    };
    const onDrain = (): void => finish(true);
    const onEnd = (): void => finish(false);
    if (stream.on && !stream.destroyed)
      stream.on('drain', onDrain).on('close', onEnd).on('error', onEnd);
    else resolve(!stream.destroyed);
  });
}

export const printData: NodeFeature = (inner) => {
  let printing: Promise<void> | undefined;
  let isClosed = false;
  const print = async (result: unknown, stdout: OutputStream): Promise<void> => {
    const isSequence = yieldsItems(result);
    // Breaking out of this loop runs the `finally` block of the author's generator.
    for await (const item of isSequence ? result : [result]) {
      const chunk = !isClosed && format(item, isSequence ? 0 : 2);
      const mustWait = chunk && stdout.write(chunk) === false && isSequence;
      if ((mustWait && !(await waitForDrain(stdout))) || isClosed || stdout.destroyed) break;
    }
  };
  return {
    print: (result, _call, { stdout }) => (printing = print(result, stdout)),
    async close(): Promise<void> {
      isClosed = true;
      // If printing fails, `execute` reports that, so it is ignored here.
      await printing?.catch(() => {});
      await inner.close();
    },
  };
};
