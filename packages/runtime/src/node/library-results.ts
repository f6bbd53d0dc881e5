// A library's function gives instances, which the author of a command would have turned into data.
import { nothingToPrint } from '../mistakes/library-sentences.js';
import { isPlainObject } from '../portable/objects.js';
import type { Output } from './settings.js';
import type { NodePart, Run } from './stages.js';

declare module '../schema.js' {
  interface Command {
    /** It is a library's function, so an instance that it gives is printed as data. */
    showsInstances?: true;
  }
}

const CIRCULAR = '[Circular]';

/** What every program prints in a way of its own. */
function isPrintable(value: object): boolean {
  return [Date, Uint8Array, ArrayBuffer, DataView].some((kind) => value instanceof kind);
}

/** A stream that waits to be written to, as a hash does, has no items yet. */
function yieldsItems(value: object): value is AsyncIterable<unknown> {
  const isIterator = Symbol.iterator in value && 'next' in value;
  return (Symbol.asyncIterator in value || isIterator) && !('write' in value);
}

function fieldsOf(value: object, inner: (field: unknown) => unknown): object | undefined {
  const fields = Object.entries(value).filter(
    ([key]) => isPlainObject(value) || !key.startsWith('_'),
  );
  const kept = fields
    .map(([key, field]) => [key, inner(field)])
    .filter(([, field]) => field !== undefined);
  const hasOnlyMethods = fields.some(([, field]) => typeof field === 'function');
  return kept.length || (isPlainObject(value) && !hasOnlyMethods)
    ? Object.fromEntries(kept)
    : undefined;
}

/** Nothing for a function, or for an object with no data. */
function dataOf(value: unknown, enclosing: readonly unknown[] = []): unknown {
  if (typeof value === 'function') return undefined;
  if (typeof value !== 'object' || !value || isPrintable(value)) return value;
  if (enclosing.includes(value)) return CIRCULAR;
  const path = [...enclosing, value];
  const inner = (part: unknown): unknown => dataOf(part, path);
  const { toJSON, toString }: Record<string, unknown> = Object(value);
  const json: unknown = typeof toJSON === 'function' ? toJSON.call(value) : value;
  if (json !== value) return inner(json);
  if (value instanceof Map)
    return new Map([...value].map(([key, item]) => [inner(key), inner(item)]));

  const isList = Array.isArray(value) || ArrayBuffer.isView(value);
  const hasText = typeof toString === 'function' && toString !== Object.prototype.toString;
  if (hasText && !isList && !isPlainObject(value)) return String(toString.call(value));
  const hasItems = Symbol.iterator in value && !yieldsItems(value);
  return hasItems ? Array.from(Object(value), inner) : fieldsOf(value, inner);
}

async function* itemsOf(stream: AsyncIterable<unknown>, run: Run): AsyncGenerator {
  for await (const item of stream) yield shown(item, run);
}

function shown(result: unknown, run: Run): unknown {
  const data = dataOf(result);
  if (data === undefined && result) run.complain(() => nothingToPrint(result));
  return data;
}

export const libraryResults: NodePart = (inner) => ({
  call(thunk, bound, run): Promise<number | undefined> {
    if (!bound.line.target.showsInstances) return inner.call(thunk, bound, run);
    const print = (result: unknown, stdout: Output): unknown => {
      const object: object = Object(result);
      const isStream = yieldsItems(object) && !('toJSON' in object);
      return run.stages.print(isStream ? itemsOf(object, run) : shown(result, run), stdout);
    };
    return inner.call(thunk, bound, { ...run, stages: { ...run.stages, print } });
  },
});
