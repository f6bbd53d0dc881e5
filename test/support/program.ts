// Compiles source text with the real compiler, and runs its schema on the runtime's source.
import assert from 'node:assert';
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { Compiler, formatDiagnostics } from '@zeroarg/compiler';
import { LAZY_FEATURES, NODE_FEATURES, PORTABLE_FEATURES, zeroarg } from '@zeroarg/runtime';
import { expect, inject } from 'vitest';
import { selectFeatures } from '../../packages/compiler/src/schema/inspect/features.js';
import trimmed from '../../packages/runtime/src/entries/trimmed-main.js';
import { splitCommandLine } from '../../packages/runtime/src/parsing/core/split-command-line.js';
import { type Files, IMPORT, writeFiles } from './folders.js';
import { nextFixtureKey, recordFixture } from './schema-snapshots.js';

// These serve every test file of a worker. Their TypeScript processes end when the worker does.
const compiler = new Compiler();
const thorough = new Compiler({ wholeProgram: true, oneShot: true });

export function folderWith(files: Files) {
  return writeFiles(mkdtempSync(join(inject('scratch'), 'p')), files);
}

/**
 * Each of the compiler's fixtures must read the same in the whole project as in the smallest program.
 * That nearly doubles their time, so only `.ci/run` and the long scripts of package.json ask for it.
 */
const comparesWithWholeProgram = () =>
  !!process.env.ZEROARG_WHOLE_PROGRAM &&
  expect.getState().testPath?.includes('/packages/compiler/');

/** A string is the body of cli.ts. Of several files, the first is the program. */
export function compile(source: string | Files, using = compiler, key = nextFixtureKey()) {
  const files = typeof source === 'string' ? { 'cli.ts': IMPORT + source } : source;
  const folder = folderWith({ 'package.json': '{"version":"1.2.3"}', ...files });
  const [name, text] = Object.entries(files)[0];
  const compilation = using.compile(join(folder, name), String(text));
  recordFixture(compilation, folder, key);
  if (using === compiler && comparesWithWholeProgram()) {
    const { calls, diagnostics } = thorough.compile(join(folder, name), String(text));
    expect([compilation.calls, compilation.diagnostics]).toEqual([calls, diagnostics]);
  }
  return {
    ...compilation,
    folder,
    report: formatDiagnostics(compilation.diagnostics, folder).replaceAll(folder, '.'),
  };
}

function callIn(source: string | Files, key?: string) {
  const { calls, report } = compile(source, compiler, key);
  if (!calls[0]?.schema) throw new Error(report || 'no call was found');
  return JSON.parse(JSON.stringify(calls[0]));
}

export const schemaOf = (source: string | Files) => callIn(source).schema;

export async function execute(runtime, schema, line, settings = {}, thunk?) {
  const result = { code: 0, stdout: '', stderr: '', args: undefined, globals: undefined, keys: [] };
  // Stands for any function or tree of commands, and records what it is called with.
  const recorder = (keys) =>
    new Proxy(() => {}, {
      get: (_, key) =>
        key === 'then' || typeof key === 'symbol' ? undefined : recorder([...keys, key]),
      apply: (_, __, args) => void Object.assign(result, { args, keys }),
    });
  const sink = (name) => ({ write: (chunk) => (result[name] += chunk) });
  const argv = typeof line === 'string' ? splitCommandLine(line) : line;
  const record = (globals) => ((result.globals = globals), recorder([]));
  result.code = await runtime(
    thunk ?? record,
    { argv, env: {}, stdout: sink('stdout'), stderr: sink('stderr'), ...settings },
    schema,
  );
  return result;
}

const FEATURES = { ...PORTABLE_FEATURES, ...LAZY_FEATURES, ...NODE_FEATURES };

// The whole runtime loads its classic feature from a built file.
export const fullRuntime = (thunk, settings, schema) =>
  schema?.classic
    ? trimmed(thunk, settings, schema, Object.values(FEATURES))
    : zeroarg(thunk, settings, schema);

/** Every run happens twice and must agree: on the whole runtime, and with only the call's own features. */
export function program(source: string | Files, shared = {}) {
  const key = nextFixtureKey();
  let call;
  const run = async (line, settings = {}) => {
    call ??= callIn(source, key);
    const { schema } = call;
    const all = { ...shared, ...settings };
    // These settings are not in the source, so the compiler has not seen them.
    const unseen = selectFeatures(schema, {
      kind: 'zeroarg',
      settings: { keys: Object.keys(all), constants: {} },
      returnsData: false,
    });
    const needed = Object.keys(FEATURES).filter((name) =>
      [...call.features, ...unseen].includes(name),
    );
    const slim = (...args) =>
      trimmed(
        ...args,
        needed.map((name) => FEATURES[name]),
      );
    const result = await execute(fullRuntime, schema, line, all);
    assert.deepStrictEqual(await execute(slim, schema, line, all), result);
    return result;
  };
  return checking(run);
}

/** The ways to look at the result of a run. */
export function checking(run) {
  return {
    run,
    /** The function's arguments. */
    async args(line, settings?) {
      const { code, stderr, args } = await run(line, settings);
      expect(code && stderr).toBe(0);
      return args;
    },
    /** The usage error, without the lines that all of them have. */
    async error(line, settings?) {
      const { code, stdout, stderr, args } = await run(line, settings);
      expect({ code, stdout, args }).toEqual({ code: 2, stdout: '', args: undefined });
      return stderr.replace(/^error: |\n\nUsage:[^]*/g, '').replace(/\n+ +/g, '; ');
    },
    help: async (line = '', settings?) => (await run(`${line} --help`, settings)).stdout,
  };
}

/** A program whose options have this type. */
export const withOptions = (type: string, before = '', settings?) =>
  program(`${before}\nzeroarg(() => (o: ${type}) => o);`, settings);
