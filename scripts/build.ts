// Builds the workspaces into the two packages that are installed: `zeroarg` and `@zeroarg/runtime`.
import { createHash } from 'node:crypto';
import { chmodSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import zeroarg from '../packages/unplugin/src/esbuild.js';
import { withDeclarations, writeDeclarations } from './declarations.js';
import { type Entry, RUNTIME_ENTRIES, STANDALONE_ENTRIES, TOOL_ENTRIES } from './entries.js';

process.chdir(dirname(import.meta.dirname));
const DIST = 'dist';
const RUNTIME_DIST = 'packages/runtime/dist';
const manifest: { version: string; dependencies: Record<string, string> } = JSON.parse(
  readFileSync('package.json', 'utf8'),
);

const COMMON: BuildOptions = {
  bundle: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  external: Object.keys(manifest.dependencies),
  outdir: DIST,
  logLevel: 'warning',
};

/** Each runtime entry is one file, for a fast start. They share this class, for `instanceof`. */
const sharedUsageError: Plugin = {
  name: 'shared-usage-error',
  setup(plugin): void {
    plugin.onResolve({ filter: /\/usage-error\.js$/ }, () => ({
      path: './usage-error.js',
      external: true,
    }));
  },
};

const ownRuntime: Plugin = {
  name: 'own-runtime',
  setup(plugin): void {
    plugin.onResolve({ filter: /^zeroarg$/ }, () => ({ path: './standalone.js', external: true }));
  },
};

function entryPoints(entries: Entry[]): Record<string, string> {
  return Object.fromEntries(entries.map(({ name, source }) => [name, `${source}.ts`]));
}

/** Node 20.19 can `require` an ES module, so both kinds share one instance. */
function writeWrappers(entries: Entry[], dist: string): void {
  for (const { name, required } of entries) {
    const value = required === 'function' ? 'Object.assign(entry.default, { ...entry })' : 'entry';
    writeFileSync(
      join(dist, `${name}.cjs`),
      `'use strict';\nconst entry = require('./${name}.js');\nmodule.exports = ${value};\n`,
    );
  }
}

async function buildRuntime(entries: Entry[], outdir: string): Promise<void> {
  // The portable entries must down-level to ES5 with no more than a transpiler.
  const options: BuildOptions = {
    ...COMMON,
    outdir,
    target: 'es2020',
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
  };
  await build({ ...options, entryPoints: ['packages/runtime/src/usage-error.ts'] });
  await build({ ...options, entryPoints: entryPoints(entries), plugins: [sharedUsageError] });
  writeWrappers(entries, outdir);
}

async function buildTools(): Promise<void> {
  await build({
    ...COMMON,
    entryPoints: {
      ...entryPoints(TOOL_ENTRIES),
      cli: 'packages/cli/src/main.ts',
      'zeroarg-unbuilt-compile': 'packages/compiler/src/unbuilt/compile.ts',
    },
    splitting: true,
    define: { ZEROARG_VERSION: JSON.stringify(manifest.version) },
    plugins: [zeroarg({ include: 'packages/cli/src/main.ts' }), sharedUsageError, ownRuntime],
  });
  writeWrappers(TOOL_ENTRIES, DIST);
  chmodSync(join(DIST, 'cli.js'), 0o755);
}

/** Installs from git share a version, so the cache's key also has a digest of the code. */
async function buildUnbuiltLoader(): Promise<void> {
  const hash = createHash('sha256');
  for (const name of readdirSync(DIST).toSorted()) hash.update(readFileSync(join(DIST, name)));
  const id = `${manifest.version} ${manifest.dependencies.typescript} ${hash.digest('hex').slice(0, 16)}`;
  await build({
    ...COMMON,
    format: 'cjs',
    entryPoints: { 'zeroarg-unbuilt': 'packages/compiler/src/unbuilt/loader.ts' },
    outExtension: { '.js': '.cjs' },
    define: { ZEROARG_BUILD: JSON.stringify(id) },
  });
}

for (const folder of [DIST, RUNTIME_DIST]) rmSync(folder, { recursive: true, force: true });
await buildRuntime(RUNTIME_ENTRIES, RUNTIME_DIST);
await buildRuntime([...RUNTIME_ENTRIES, ...STANDALONE_ENTRIES], DIST);
await buildTools();
await buildUnbuiltLoader();
withDeclarations((emitted) => {
  writeDeclarations(emitted, RUNTIME_ENTRIES, RUNTIME_DIST);
  writeDeclarations(emitted, [...RUNTIME_ENTRIES, ...TOOL_ENTRIES], DIST);
});
cpSync('LICENSE', 'packages/runtime/LICENSE');
