import { notExported } from '../mistakes/library-sentences.js';
import type { NodePart } from './stages.js';

declare module '../schema.js' {
  interface Command {
    /** It is a library's export, which may not be where its types put it. */
    exported?: true;
  }
}

type Module = Record<string, unknown>;

/** A value, and what it is a member of. The function gets that as `this`. */
interface Found {
  value: unknown;
  holder?: Module;
  key?: string;
}

/**
 * Types describe CommonJS as an ES module, but Node finds only some of its names, and puts all of
 * them under `default`. A compiled ES module has its own `default` in there.
 */
function layersOf(value: unknown): Module[] {
  const outer: Module = Object(value);
  const inner: Module = Object(outer.default);
  return [outer, inner, Object(inner.default)];
}

async function memberOf(found: Found, key: string): Promise<Found> {
  const layers = layersOf(found.value);
  const member = layers.map((layer) => layer[key]).find((each) => each !== undefined);
  if (key === 'default' && member === undefined) return found;
  const holder = layers.findLast((layer) => layer[key] === member) ?? layers[0];
  return { value: await member, holder, key };
}

async function functionAt(root: unknown, keys: readonly string[]): Promise<Found> {
  let found: Found = { value: root };
  // oxlint-disable-next-line no-await-in-loop -- each step needs the one before
  for (const key of keys) found = await memberOf(found, key);
  if (typeof found.value === 'function') return found;
  const holder = layersOf(found.value).find((layer) => typeof layer.default === 'function');
  if (!holder) throw new Error(notExported(keys.join('.')));
  return { value: holder.default, holder, key: 'default' };
}

export const libraryExports: NodePart = (inner) => ({
  async call(thunk, bound, run): Promise<number | undefined> {
    const { line, globals } = bound;
    if (!line.target.exported) return inner.call(thunk, bound, run);
    const { value, holder, key } = await functionAt(await thunk(globals), line.keys);
    const keys = key === undefined ? [] : [key];
    return inner.call(() => holder ?? value, { ...bound, line: { ...line, keys } }, run);
  },
});
