// The author of a command returns printable data, but a library often returns class instances. This
// module turns those into data.
import { isPlainObject } from '../../utils/objects.js';
import type { Run } from '../core/stages.js';
import { yieldsItems } from '../invoking/print-data.js';

const CIRCULAR = '[Circular]';

/** True for the instances that print-data.ts already has a format for. */
function hasOwnFormat(value: object): boolean {
  return [Date, Uint8Array, ArrayBuffer, DataView].some((type) => value instanceof type);
}

/** A writable stream, such as a hash, is waiting for input, so iterating over it would never end. */
function isReadableSequence(value: object): value is AsyncIterable<unknown> {
  return yieldsItems(value) && !('write' in value);
}

/** An object's data properties. On an instance, those that start with `_` count as private. */
function publicFields(value: object, convert: (field: unknown) => unknown): object | undefined {
  const fields = Object.entries(value).filter(
    ([key]) => isPlainObject(value) || !key.startsWith('_'),
  );
  const kept = fields
    .map(([key, field]) => [key, convert(field)])
    .filter(([, field]) => field !== undefined);
  const hasMethods = fields.some(([, field]) => typeof field === 'function');
  return kept.length || (isPlainObject(value) && !hasMethods)
    ? Object.fromEntries(kept)
    : undefined;
}

/** Returns `undefined` for a function, and for an object that has no data. */
function toData(value: unknown, ancestors: readonly unknown[] = []): unknown {
  if (typeof value === 'function') return undefined;
  if (typeof value !== 'object' || !value || hasOwnFormat(value)) return value;
  if (ancestors.includes(value)) return CIRCULAR;
  const path = [...ancestors, value];
  const convert = (child: unknown): unknown => toData(child, path);
  const { toJSON, toString }: Record<string, unknown> = Object(value);
  const json: unknown = typeof toJSON === 'function' ? toJSON.call(value) : value;
  if (json !== value) return convert(json);
  if (value instanceof Map)
    return new Map([...value].map(([key, item]) => [convert(key), convert(item)]));

  const isList = Array.isArray(value) || ArrayBuffer.isView(value);
  const hasOwnText = typeof toString === 'function' && toString !== Object.prototype.toString;
  if (hasOwnText && !isList && !isPlainObject(value)) return String(toString.call(value));
  const isCollection = Symbol.iterator in value && !isReadableSequence(value);
  return isCollection ? Array.from(Object(value), convert) : publicFields(value, convert);
}

function describeUnprintable(result: object): string {
  if (typeof result === 'function') return 'a function';
  const name: unknown = Object.getPrototypeOf(result)?.constructor?.name;
  const kind = name && name !== 'Object' ? `an instance of ${String(name)}` : 'an object';
  return `${kind} with no data to show`;
}

function toDataOrExplain(result: unknown, run: Run): unknown {
  const data = toData(result);
  if (data === undefined && result)
    run.writeStderr(() => `the result is ${describeUnprintable(result)}, so nothing is printed\n`);
  return data;
}

async function* convertItems(sequence: AsyncIterable<unknown>, run: Run): AsyncGenerator {
  for await (const item of sequence) yield toDataOrExplain(item, run);
}

export function toPrintable(result: unknown, run: Run): unknown {
  const object: object = Object(result);
  return isReadableSequence(object) && !('toJSON' in object)
    ? convertItems(object, run)
    : toDataOrExplain(result, run);
}
