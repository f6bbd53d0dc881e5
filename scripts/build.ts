// Builds the workspaces into the two packages that are installed: `zeroarg` and `@zeroarg/runtime`.
import { createHash } from 'node:crypto';
import { chmodSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { Session } from '@zeroarg/compiler';
import { LOADED_PARTS, NODE_PARTS, PORTABLE_PARTS } from '@zeroarg/runtime';
import { onSourceFile } from '@zeroarg/unplugin';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { withDeclarations, writeDeclarations } from './declarations.js';
import { type Entry, RUNTIME_ENTRIES, TOOL_ENTRIES, TRIMMED_ENTRIES } from './entries.js';

process.chdir(dirname(import.meta.dirname));
const DIST = 'dist';
const RUNTIME_SOURCE = 'packages/runtime/src';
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
  // Loading yargs-parser's browser entry breaks its Node entry, so ours is a private copy.
  external: Object.keys(manifest.dependencies).filter((name) => name !== 'yargs-parser'),
  define: { ZEROARG_COMMONJS: 'false' },
  outdir: DIST,
  logLevel: 'warning',
};

/** Each runtime entry is one file, for a fast start. They share this class, for `instanceof`. */
function sharedUsageError(path: string): Plugin {
  return {
    name: 'shared-usage-error',
    setup(plugin): void {
      plugin.onResolve({ filter: /\/usage-error\.js$/ }, () => ({
        path,
        external: true,
      }));
    },
  };
}

function entryPoints(entries: Entry[]): Record<string, string> {
  return Object.fromEntries(entries.map(({ name, source }) => [name, `${source}.ts`]));
}

function requiredValue({ required }: Entry, module: string): string {
  return required === 'function' ? `Object.assign(${module}.default, { ...${module} })` : module;
}

/** Node 20.19 and bundlers can `require` an ES module. */
function writeWrappers(entries: Entry[], folder: string): void {
  for (const entry of entries) {
    const code = `'use strict';\nconst entry = require('./${entry.name}.js');\nmodule.exports = ${requiredValue(entry, 'entry')};\n`;
    writeFileSync(join(folder, `${entry.name}.cjs`), code);
  }
}

// The portable entries must down-level to ES5 with no more than a transpiler.
const RUNTIME: BuildOptions = {
  ...COMMON,
  target: 'es2020',
  tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
};
const USAGE_ERROR = join(RUNTIME_SOURCE, 'mistakes/usage-error.ts');

/** A program with no bundle reads it whole at each start. The others keep their marks for bundlers. */
const isMinified = ({ name }: Entry): boolean => name === 'index';

async function buildRuntime(outdir: string): Promise<void> {
  await build({ ...RUNTIME, outdir, entryPoints: [USAGE_ERROR] });
  for (const entry of RUNTIME_ENTRIES) {
    await build({
      ...RUNTIME,
      outdir,
      entryPoints: entryPoints([entry]),
      minify: isMinified(entry),
      plugins: [sharedUsageError('./usage-error.js')],
    });
  }

  // Real CommonJS, since Jest and some loaders cannot `require` an ES module, as yargs-parser is.
  const commonJs: BuildOptions = {
    ...RUNTIME,
    outdir,
    format: 'cjs',
    external: ['./zeroarg-classic.cjs'],
    define: { ZEROARG_COMMONJS: 'true', 'import.meta.url': 'undefined' },
    outExtension: { '.js': '.cjs' },
  };
  const classic = join(RUNTIME_SOURCE, 'dialects/classic.ts');
  await build({
    ...commonJs,
    entryPoints: { 'usage-error': USAGE_ERROR, 'zeroarg-classic': classic },
  });
  for (const entry of RUNTIME_ENTRIES) {
    const footer = { js: `module.exports = ${requiredValue(entry, 'module.exports')};` };
    await build({
      ...commonJs,
      entryPoints: entryPoints([entry]),
      footer,
      minify: isMinified(entry),
      plugins: [sharedUsageError('./usage-error.cjs')],
    });
  }
  cpSync('node_modules/yargs-parser/LICENSE.txt', join(outdir, 'yargs-parser.LICENSE.txt'));
}

/** The source of each row in the table of parts, by the name of its file in the output. */
function partSources(): Record<string, string> {
  const sources = readdirSync(RUNTIME_SOURCE, { recursive: true, encoding: 'utf8' });
  const entries = Object.keys({ ...PORTABLE_PARTS, ...NODE_PARTS, ...LOADED_PARTS }).map((name) => {
    const file = `${name.replace(/[A-Z]/g, '-$&').toLowerCase()}.ts`;
    const [source, other] = sources.filter((path) => basename(path) === file);
    if (!source || other) throw new Error(`the part ${name} needs exactly one file named ${file}`);
    return [`part-${name}`, join(RUNTIME_SOURCE, source)];
  });
  return Object.fromEntries(entries);
}

/** Split into chunks, so that a bundle holds once whatever its entry and its parts share. */
async function buildTrimmed(): Promise<void> {
  const outdir = join(DIST, 'trimmed');
  await build({
    ...RUNTIME,
    outdir,
    entryPoints: { ...entryPoints(TRIMMED_ENTRIES), ...partSources() },
    splitting: true,
    // A minifier that sees only the user's finished bundle does less of this. The names stay.
    minifySyntax: true,
    plugins: [sharedUsageError('../usage-error.js')],
  });
  writeWrappers(TRIMMED_ENTRIES, outdir);
}

const COMMAND = resolve('packages/cli/src/main.ts');

/** The command is written with zeroarg. The plugins cannot build it, since they need dist/. */
const ownCommand: Plugin = {
  name: 'own-command',
  setup(plugin): void {
    const session = new Session();
    plugin.onEnd(() => session.close());
    onSourceFile(plugin, false, async (file, read) =>
      file === COMMAND ? session.transform(file, read()) : undefined,
    );
  },
};

/** Installs from git share a version, so the cache's key also has a digest of the code. */
function buildId(): string {
  const hash = createHash('sha256').update(readFileSync(import.meta.filename));
  for (const source of readdirSync('packages').map((name) => join('packages', name, 'src'))) {
    const names = readdirSync(source, { recursive: true, encoding: 'utf8' }).toSorted();
    for (const name of names.filter((each) => each.endsWith('.ts')))
      hash.update(readFileSync(join(source, name)));
  }
  return `${manifest.version} ${manifest.dependencies.typescript} ${hash.digest('hex').slice(0, 16)}`;
}

const TOOLS: BuildOptions = {
  ...COMMON,
  define: {
    ...COMMON.define,
    ZEROARG_VERSION: JSON.stringify(manifest.version),
    ZEROARG_BUILD: JSON.stringify(buildId()),
  },
};

async function buildTools(): Promise<void> {
  await build({
    ...TOOLS,
    entryPoints: {
      ...entryPoints(TOOL_ENTRIES),
      'zeroarg-command': COMMAND,
      'zeroarg-run-planner': 'packages/cli/src/run/planner.ts',
      'zeroarg-run-worker': 'packages/cli/src/run/worker.ts',
      'zeroarg-node-jobs': 'packages/compiler/src/through-node/jobs.ts',
      'zeroarg-unbuilt-compile': 'packages/compiler/src/unbuilt/compile.ts',
    },
    splitting: true,
    plugins: [ownCommand, sharedUsageError('./usage-error.js')],
  });
  writeWrappers(TOOL_ENTRIES, DIST);
}

/** An `import` of one of Node's modules loads all its exports, which costs a start milliseconds. */
const lazyBuiltins: Plugin = {
  name: 'lazy-builtins',
  setup(plugin): void {
    plugin.onResolve({ filter: /^node:/ }, ({ path }) => ({ path, namespace: 'builtin' }));
    plugin.onLoad({ filter: /./, namespace: 'builtin' }, ({ path }) => ({
      contents: `module.exports = process.getBuiltinModule('${path}');`,
    }));
  },
};

/** What a cached start loads: one file each, with no chunk to fetch. */
async function buildStarters(): Promise<void> {
  await build({
    ...TOOLS,
    entryPoints: {
      cli: 'packages/cli/src/bin.ts',
      'zeroarg-run-hooks': 'packages/cli/src/run/hooks-thread.ts',
    },
    plugins: [lazyBuiltins],
  });
  chmodSync(join(DIST, 'cli.js'), 0o755);
  await build({
    ...TOOLS,
    format: 'cjs',
    entryPoints: { 'zeroarg-unbuilt': 'packages/compiler/src/unbuilt/loader.ts' },
    outExtension: { '.js': '.cjs' },
  });
}

for (const folder of [DIST, RUNTIME_DIST]) rmSync(folder, { recursive: true, force: true });
await buildRuntime(RUNTIME_DIST);
cpSync(RUNTIME_DIST, DIST, { recursive: true });
await buildTrimmed();
await buildTools();
await buildStarters();
withDeclarations((emitted) => {
  writeDeclarations(emitted, RUNTIME_ENTRIES, RUNTIME_DIST);
  writeDeclarations(emitted, [...RUNTIME_ENTRIES, ...TOOL_ENTRIES], DIST);
});
cpSync('LICENSE', 'packages/runtime/LICENSE');
