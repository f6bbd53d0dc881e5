// What the build makes of the runtime's table of parts.
import { readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { LOADED_PARTS, NODE_PARTS, PORTABLE_PARTS } from '@zeroarg/runtime';
import type { Plugin } from 'esbuild';

export const RUNTIME_SOURCE = join(dirname(import.meta.dirname), 'packages/runtime/src');

const TABLES = { PORTABLE_PARTS, NODE_PARTS, LOADED_PARTS };
const NAMES = Object.values(TABLES).flatMap((table) => Object.keys(table));
const SOURCES = readdirSync(RUNTIME_SOURCE, { recursive: true, encoding: 'utf8' });

function sourceOf(name: string): string {
  const file = `${name.replace(/[A-Z]/g, '-$&').toLowerCase()}.ts`;
  const [source, other] = SOURCES.filter((path) => basename(path) === file);
  if (!source || other) throw new Error(`the part ${name} needs exactly one file named ${file}`);
  return join(RUNTIME_SOURCE, source);
}

/** The source of each part, by the name of its file in the output. */
export function partEntries(): Record<string, string> {
  return Object.fromEntries(NAMES.map((name) => [`part-${name}`, sourceOf(name)]));
}

function bareTables(): string {
  const imports = NAMES.map((name) => `import { ${name} } from ${JSON.stringify(sourceOf(name))};`);
  const tables = Object.entries(TABLES).map(([title, table]) => {
    const rows = Object.keys(table).map((name) => `${name}: { part: ${name} }`);
    return `export const ${title} = { ${rows.join()} };`;
  });
  return [...imports, ...tables].join('\n');
}

/** Leaves each row only its part. The rest is for the compiler, and would be parsed at every start. */
export const withoutConditions: Plugin = {
  name: 'without-conditions',
  setup(plugin): void {
    plugin.onLoad({ filter: /parts\.ts$/ }, ({ path }) =>
      path === join(RUNTIME_SOURCE, 'parts.ts') ? { contents: bareTables() } : undefined,
    );
  },
};
