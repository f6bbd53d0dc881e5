// Finds a library's function at run time. Its types describe CommonJS as if it were an ES module, but
// Node detects only some of the named exports, and puts the whole module under `default`.
import { quote } from '../../errors/quote.js';
import type { FoundFunction } from '../core/stages.js';

type Module = Record<string, unknown>;

/** The places where an export may be. An ES module compiled to CommonJS has a second `default` inside. */
function interopLayers(value: unknown): Module[] {
  const outer: Module = Object(value);
  const inner: Module = Object(outer.default);
  return [outer, inner, Object(inner.default)];
}

async function findMember(parent: FoundFunction, key: string): Promise<FoundFunction> {
  const layers = interopLayers(parent.value);
  const member = layers.map((layer) => layer[key]).find((each) => each !== undefined);
  if (key === 'default' && member === undefined) return parent;
  // The innermost layer is the library's real object, which its methods expect as `this`.
  const holder = layers.findLast((layer) => layer[key] === member) ?? layers[0];
  return { value: await member, holder };
}

export async function findExport(root: unknown, keys: readonly string[]): Promise<FoundFunction> {
  let found: FoundFunction = { value: root };
  for (const key of keys) found = await findMember(found, key);
  if (typeof found.value === 'function') return found;
  const holder = interopLayers(found.value).find((layer) => typeof layer.default === 'function');
  if (!holder)
    throw new Error(
      `the library has no function ${quote(keys.join('.'))}, though its types declare one; they may be for another version`,
    );
  return { value: holder.default, holder };
}
