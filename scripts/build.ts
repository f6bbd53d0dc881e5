// Builds the workspaces into the two packages that are installed: `zeroarg` and `@zeroarg/runtime`.
import { createHash } from 'node:crypto';
import { chmodSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import zeroarg from '../packages/unplugin/src/entries/esbuild.js';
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
  conditions: ['zeroarg-workspace'],
  external: Object.keys(manifest.dependencies),
  outdir: DIST,
  logLevel: 'warning',
};

/** Each runtime entry is one file, for a fast start. They share this class, for `instanceof`. */
function sharedUsageError(extension: 'js' | 'cjs'): Plugin {
  return {
    name: 'shared-usage-error',
    setup(plugin): void {
      plugin.onResolve({ filter: /\/usage-error\.js$/ }, () => ({
        path: `./usage-error.${extension}`,
        external: true,
      }));
    },
  };
}

const ownRuntime: Plugin = {
  name: 'own-runtime',
  setup(plugin): void {
    plugin.onResolve({ filter: /\/entries\/main\.js$/ }, () => ({
      path: './standalone.js',
      external: true,
      sideEffects: false,
    }));
  },
};

function entryPoints(entries: Entry[]): Record<string, string> {
  return Object.fromEntries(entries.map(({ name, source }) => [name, `${source}.ts`]));
}

function requiredValue({ required }: Entry, module: string): string {
  return required === 'function' ? `Object.assign(${module}.default, { ...${module} })` : module;
}

/** Node 20.19 and bundlers can `require` an ES module. */
function writeWrappers(entries: Entry[]): void {
  for (const entry of entries) {
    const code = `'use strict';\nconst entry = require('./${entry.name}.js');\nmodule.exports = ${requiredValue(entry, 'entry')};\n`;
    writeFileSync(join(DIST, `${entry.name}.cjs`), code);
  }
}

// The portable entries must down-level to ES5 with no more than a transpiler.
const RUNTIME: BuildOptions = {
  ...COMMON,
  target: 'es2020',
  tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
};
const USAGE_ERROR = 'packages/runtime/src/mistakes/usage-error.ts';

async function buildRuntime(outdir: string): Promise<void> {
  await build({ ...RUNTIME, outdir, entryPoints: [USAGE_ERROR] });
  await build({
    ...RUNTIME,
    outdir,
    entryPoints: entryPoints(RUNTIME_ENTRIES),
    plugins: [sharedUsageError('js')],
  });

  // Real CommonJS, since Jest and some loaders cannot `require` an ES module, as yargs-parser is.
  const commonJs: BuildOptions = {
    ...RUNTIME,
    outdir,
    format: 'cjs',
    external: [],
    outExtension: { '.js': '.cjs' },
  };
  await build({ ...commonJs, entryPoints: [USAGE_ERROR] });
  for (const entry of RUNTIME_ENTRIES) {
    const footer = { js: `module.exports = ${requiredValue(entry, 'module.exports')};` };
    await build({
      ...commonJs,
      entryPoints: entryPoints([entry]),
      footer,
      plugins: [sharedUsageError('cjs')],
    });
  }
  cpSync('node_modules/yargs-parser/LICENSE.txt', join(outdir, 'yargs-parser.LICENSE.txt'));
}

/**
 * Properties that only the runtime's own code sees: none is in the schema, a setting, a backend or a
 * Node API. Shorter names take 0.5 kB off each program.
 */
const PRIVATE_PROPERTIES =
  /^(bare|builtins|context|features|given|lacksCommand|missing|negated|pieces|rank|refuse|rows|schema|sections|target|title|tokens|trail|uses|warnings|args|color|line)$/;

async function buildStandalone(): Promise<void> {
  const options: BuildOptions = { ...RUNTIME, plugins: [sharedUsageError('js')] };
  await build({ ...options, entryPoints: entryPoints(STANDALONE_ENTRIES) });
  await build({
    ...options,
    entryPoints: ['packages/runtime/src/parts.ts'],
    mangleProps: PRIVATE_PROPERTIES,
  });
  writeWrappers(STANDALONE_ENTRIES);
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
    plugins: [zeroarg({ include: 'packages/cli/src/main.ts' }), sharedUsageError('js'), ownRuntime],
  });
  writeWrappers(TOOL_ENTRIES);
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
await buildRuntime(RUNTIME_DIST);
cpSync(RUNTIME_DIST, DIST, { recursive: true });
await buildStandalone();
await buildTools();
await buildUnbuiltLoader();
withDeclarations((emitted) => {
  writeDeclarations(emitted, RUNTIME_ENTRIES, RUNTIME_DIST);
  writeDeclarations(emitted, [...RUNTIME_ENTRIES, ...TOOL_ENTRIES], DIST);
});
cpSync('LICENSE', 'packages/runtime/LICENSE');
