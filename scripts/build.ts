// Builds the workspaces into the two packages that are installed: `zeroarg` and `@zeroarg/runtime`.
import { createHash } from 'node:crypto';
import { chmodSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { Session } from '@zeroarg/compiler';
import { onSourceFile } from '@zeroarg/unplugin';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { withDeclarations, writeDeclarations } from './declarations.js';
import {
  type Entry,
  RUNTIME_ENTRIES,
  TOOL_ENTRIES,
  TRIMMED_ENTRIES,
  UNBUILT_ENTRY,
} from './entries.js';
import { writeLicences } from './licences.js';
import { featureEntries, RUNTIME_SOURCE } from './features.js';

process.chdir(dirname(import.meta.dirname));
const DIST = 'dist';
const RUNTIME_DIST = 'packages/runtime/dist';
const manifest: { version: string; dependencies: Record<string, string> } = JSON.parse(
  readFileSync('package.json', 'utf8'),
);

/** Every install from git has the same version number, so the cache's key also has a digest of the code. */
function buildId(): string {
  const hash = createHash('sha256').update(readFileSync(import.meta.filename));
  for (const source of readdirSync('packages').map((name) => join('packages', name, 'src'))) {
    const names = readdirSync(source, { recursive: true, encoding: 'utf8' }).toSorted();
    for (const name of names.filter((each) => each.endsWith('.ts')))
      hash.update(readFileSync(join(source, name)));
  }
  return `${manifest.version} ${manifest.dependencies.typescript} ${hash.digest('hex').slice(0, 16)}`;
}

/**
 * These dependencies are bundled into dist/ even though they are also installed. Loading yargs-parser's
 * browser entry breaks its Node entry, so we need a private copy. TypeScript's client is about ninety
 * modules, which are slow to load one by one.
 */
const BUILT_IN = ['yargs-parser', 'typescript'];

const COMMON: BuildOptions = {
  bundle: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  conditions: ['zeroarg-workspace'],
  external: Object.keys(manifest.dependencies).filter((name) => !BUILT_IN.includes(name)),
  define: {
    ZEROARG_COMMONJS: 'false',
    ZEROARG_LAZY_PROMPTS: 'true',
    ZEROARG_VERSION: JSON.stringify(manifest.version),
    ZEROARG_BUILD: JSON.stringify(buildId()),
  },
  outdir: DIST,
  logLevel: 'warning',
};

function entryPoints(entries: Entry[]): Record<string, string> {
  return Object.fromEntries(entries.map(({ name, source }) => [name, `${source}.ts`]));
}

function requiredValue({ required }: Entry, module: string): string {
  return required === 'function' ? `Object.assign(${module}.default, { ...${module} })` : module;
}

/** Each CommonJS entry only requires the ES module, which Node 20.19 and bundlers allow. */
function writeWrappers(entries: Entry[], folder: string): void {
  for (const entry of entries) {
    const code = `'use strict';\nconst entry = require('./${entry.name}.js');\nmodule.exports = ${requiredValue(entry, 'entry')};\n`;
    writeFileSync(join(folder, `${entry.name}.cjs`), code);
  }
}

// Users must be able to turn the portable entries into ES5 with a transpiler alone.
const RUNTIME: BuildOptions = {
  ...COMMON,
  target: 'es2020',
  tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
};

/**
 * A program with no build loads `index` whole at each start, so it is minified. The other entries are
 * mostly bundled, and keep the comments that tell a bundler what it may drop.
 */
function minifyOptions({ name }: Entry): BuildOptions {
  return name === 'index' ? { minify: true, lineLimit: 200 } : {};
}

// The runtime gets a real CommonJS build, since Jest and some loaders cannot `require` an ES module.
const RUNTIME_AS_COMMONJS: BuildOptions = {
  ...RUNTIME,
  format: 'cjs',
  external: ['./zeroarg-classic.cjs', './zeroarg-prompts.cjs'],
  define: { ...RUNTIME.define, ZEROARG_COMMONJS: 'true', 'import.meta.url': 'undefined' },
  outExtension: { '.js': '.cjs' },
};

/** Builds an entry as a single file, for a fast start: once as an ES module, and once as CommonJS. */
async function buildEntry(entry: Entry, outdir: string): Promise<void> {
  const options = {
    outdir,
    entryPoints: entryPoints([entry]),
    ...minifyOptions(entry),
  };
  const footer = { js: `module.exports = ${requiredValue(entry, 'module.exports')};` };
  await build({ ...RUNTIME, ...options });
  await build({ ...RUNTIME_AS_COMMONJS, ...options, footer });
}

async function buildRuntime(outdir: string): Promise<void> {
  for (const entry of RUNTIME_ENTRIES) await buildEntry(entry, outdir);
  const { metafile } = await build({
    ...RUNTIME_AS_COMMONJS,
    metafile: true,
    outdir,
    entryPoints: {
      'zeroarg-classic': join(RUNTIME_SOURCE, 'dialects/classic.ts'),
      'zeroarg-prompts': join(RUNTIME_SOURCE, 'node/prompts/interactive/ask.ts'),
    },
  });
  writeLicences(metafile, outdir);
}

/** The output is split into chunks, so that code shared by several features is bundled only once. */
async function buildTrimmed(): Promise<void> {
  const outdir = join(DIST, 'trimmed');
  await build({
    ...RUNTIME,
    outdir,
    entryPoints: { ...entryPoints(TRIMMED_ENTRIES), ...featureEntries() },
    define: { ...RUNTIME.define, ZEROARG_LAZY_PROMPTS: 'false' },
    splitting: true,
    // This inlines constants, which a minifier cannot do in the user's finished bundle. Names are kept.
    minifySyntax: true,
  });
  writeWrappers(TRIMMED_ENTRIES, outdir);
}

const COMMAND = resolve('packages/cli/src/main.ts');

/** Compiles the command's own `zeroarg()` call. The real plugin cannot, since it needs dist/ to exist. */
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

async function buildTools(): Promise<void> {
  const { metafile } = await build({
    ...COMMON,
    entryPoints: {
      ...entryPoints(TOOL_ENTRIES),
      'zeroarg-command': COMMAND,
      'zeroarg-run-planner': 'packages/cli/src/run/planner/planner.ts',
      'zeroarg-run-prepare': 'packages/cli/src/run/prepare.ts',
      'zeroarg-run-worker': 'packages/cli/src/run/loader/worker.ts',
      'zeroarg-node-jobs': 'packages/compiler/src/subprocess/jobs.ts',
      'zeroarg-unbuilt-compile': 'packages/compiler/src/no-build/compile.ts',
    },
    splitting: true,
    // Minified code loads faster. Lines are kept short, since Node prints the line of an uncaught error.
    minify: true,
    lineLimit: 200,
    metafile: true,
    plugins: [ownCommand],
  });
  writeLicences(metafile, DIST);
  writeWrappers(TOOL_ENTRIES, DIST);
}

/** Importing a Node module loads all its exports, which takes milliseconds. `getBuiltinModule` does not. */
const lazyBuiltins: Plugin = {
  name: 'lazy-builtins',
  setup(plugin): void {
    plugin.onResolve({ filter: /^node:/ }, ({ path }) => ({ path, namespace: 'builtin' }));
    plugin.onLoad({ filter: /./, namespace: 'builtin' }, ({ path }) => ({
      contents: `module.exports = process.getBuiltinModule('${path}');`,
    }));
  },
};

/** Builds the files that a cached `run` loads. Each is self-contained, so that it starts quickly. */
async function buildStarters(): Promise<void> {
  await build({
    ...COMMON,
    entryPoints: {
      cli: 'packages/cli/src/bin.ts',
      'zeroarg-run-child': 'packages/cli/src/run/child.ts',
      'zeroarg-run-hooks': 'packages/cli/src/run/loader/hooks-thread.ts',
    },
    plugins: [lazyBuiltins],
  });
  chmodSync(join(DIST, 'cli.js'), 0o755);
}

for (const folder of [DIST, RUNTIME_DIST]) rmSync(folder, { recursive: true, force: true });
await buildRuntime(RUNTIME_DIST);
cpSync(RUNTIME_DIST, DIST, { recursive: true });
await buildEntry(UNBUILT_ENTRY, DIST);
await buildTrimmed();
await buildTools();
await buildStarters();
withDeclarations((emitted) => {
  writeDeclarations(emitted, RUNTIME_ENTRIES, RUNTIME_DIST);
  writeDeclarations(emitted, [...RUNTIME_ENTRIES, ...TOOL_ENTRIES], DIST);
});
cpSync('LICENSE', 'packages/runtime/LICENSE');
