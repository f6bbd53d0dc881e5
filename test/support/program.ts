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
const wholeProgramCompiler = new Compiler({ wholeProgram: true, oneShot: true });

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

/** A string is the body of cli.ts. In an object of files, the first is the program. */
export function compile(source: string | Files, using = compiler, key = nextFixtureKey()) {
  const files = typeof source === 'string' ? { 'cli.ts': IMPORT + source } : source;
  const folder = folderWith({ 'package.json': '{"version":"1.2.3"}', ...files });
  const [name, text] = Object.entries(files)[0];
  const compilation = using.compile(join(folder, name), String(text));
  recordFixture(compilation, folder, key);
  if (using === compiler && comparesWithWholeProgram()) {
    const { calls, diagnostics } = wholeProgramCompiler.compile(join(folder, name), String(text));
    expect([compilation.calls, compilation.diagnostics]).toEqual([calls, diagnostics]);
  }
  return {
    ...compilation,
    folder,
    report: formatDiagnostics(compilation.diagnostics, folder).replaceAll(folder, '.'),
  };
}

function compileFirstCall(source: string | Files, key?: string) {
  const { calls, report } = compile(source, compiler, key);
  if (!calls[0]?.schema) throw new Error(report || 'no call was found');
  return JSON.parse(JSON.stringify(calls[0]));
}

export const schemaOf = (source: string | Files) => compileFirstCall(source).schema;

/** Runs one command line in this process, and returns its output and the function's arguments. */
export async function execute(runtime, schema, commandLine, settings = {}, thunk?) {
  const result = { code: 0, stdout: '', stderr: '', args: undefined, globals: undefined, keys: [] };
  // A stub for any function or tree of commands, and records what it is called with.
  const recorder = (keys) =>
    new Proxy(() => {}, {
      get: (_, key) =>
        key === 'then' || typeof key === 'symbol' ? undefined : recorder([...keys, key]),
      apply: (_, __, args) => void Object.assign(result, { args, keys }),
    });
  const sink = (name) => ({ write: (chunk) => (result[name] += chunk) });
  const argv = typeof commandLine === 'string' ? splitCommandLine(commandLine) : commandLine;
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

/**
 * Compiles the source on first use. Each command line is run twice, and the results must agree: on
 * the full runtime, and with only the features that the compiler selected.
 */
export function program(source: string | Files, shared = {}) {
  const key = nextFixtureKey();
  let call;
  const run = async (commandLine, settings = {}) => {
    call ??= compileFirstCall(source, key);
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
    const trimmedRuntime = (...args) =>
      trimmed(
        ...args,
        needed.map((name) => FEATURES[name]),
      );
    const result = await execute(fullRuntime, schema, commandLine, all);
    assert.deepStrictEqual(await execute(trimmedRuntime, schema, commandLine, all), result);
    return result;
  };
  return checking(run);
}

/** Wraps a function that runs a command line with helpers that check and trim its result. */
export function checking(run) {
  return {
    run,
    /** The function's arguments. */
    async args(commandLine, settings?) {
      const { code, stderr, args } = await run(commandLine, settings);
      expect(code && stderr).toBe(0);
      return args;
    },
    /** The usage error, without the lines that all of them have. */
    async error(commandLine, settings?) {
      const { code, stdout, stderr, args } = await run(commandLine, settings);
      expect({ code, stdout, args }).toEqual({ code: 2, stdout: '', args: undefined });
      return stderr.replace(/^error: |\n\nUsage:[^]*/g, '').replace(/\n+ +/g, '; ');
    },
    help: async (commandLine = '', settings?) =>
      (await run(`${commandLine} --help`, settings)).stdout,
  };
}

/** A program whose options have this type. */
export const withOptions = (type: string, before = '', settings?) =>
  program(`${before}\nzeroarg(() => (o: ${type}) => o);`, settings);
