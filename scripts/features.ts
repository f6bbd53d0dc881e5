// In dist/trimmed, each feature of the runtime is a module of its own, which a bundle imports by name.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { FEATURE_RULES } from '@zeroarg/runtime';

export const RUNTIME_SOURCE = join(dirname(import.meta.dirname), 'packages/runtime/src');

const FEATURE_EXPORT = /^export const (\w+): (?:Node)?Feature\b/gm;

/** Maps each feature's output name, such as `feature-commands`, to the source file that exports it. */
export function featureEntries(): Record<string, string> {
  const sources = new Map<string | undefined, string>();
  for (const path of readdirSync(RUNTIME_SOURCE, { recursive: true, encoding: 'utf8' })) {
    if (!path.endsWith('.ts')) continue;
    const file = join(RUNTIME_SOURCE, path);
    for (const [, name] of readFileSync(file, 'utf8').matchAll(FEATURE_EXPORT))
      sources.set(name, file);
  }
  return Object.fromEntries(
    Object.keys(FEATURE_RULES).map((name) => {
      const source = sources.get(name);
      if (!source) throw new Error(`no file of the runtime has \`export const ${name}: Feature\``);
      return [`feature-${name}`, source];
    }),
  );
}
