// A program whose settings hold code: its source is compiled, and then loaded for its own call.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { NODE_PARTS, PORTABLE_PARTS } from '@zeroarg/runtime';
import { transformSync } from 'esbuild';
import { expect } from 'vitest';
import trimmed from '../../packages/runtime/src/entries/trimmed-main.js';
import { ROOT } from './folders.js';
import { compile, execute } from './program.js';

const PARTS = { ...PORTABLE_PARTS, ...NODE_PARTS };
const YARGS = join(ROOT, 'packages/runtime/src/entries/yargs.ts');

async function load(source: string) {
  const { calls, report, folder } = compile(source);
  if (!calls[0]?.schema) throw new Error(report);
  const recorder = 'export let call;\nconst zeroarg = (...given) => (call = given);\n';
  const { code } = transformSync(recorder + source.replace('zeroarg/yargs', YARGS), {
    loader: 'ts',
  });
  writeFileSync(join(folder, 'live.mjs'), code);
  const module = await import(join(folder, 'live.mjs'));
  return { ...JSON.parse(JSON.stringify(calls[0])), report, module };
}

/** Each run happens once, with only the call's own parts, so that it can count effects. */
export function live(source: string) {
  let loading;
  const loaded = () => (loading ??= load(source));
  const run = async (line, settings = {}) => {
    const { schema, parts, module } = await loaded();
    const own = parts.map((name) => PARTS[name].part);
    const all = { ...module.call[1], stdin: '', ...settings };
    return execute((...args) => trimmed(...args, own), schema, line, all);
  };
  return {
    loaded,
    run,
    async args(line, settings?) {
      const { code, stderr, args } = await run(line, settings);
      expect(code && stderr).toBe(0);
      return args;
    },
    async error(line, settings?) {
      const { code, stdout, stderr, args } = await run(line, settings);
      expect({ code, stdout, args }, stderr).toEqual({ code: 2, stdout: '', args: undefined });
      return stderr.replace(/^error: |\n\nUsage:[^]*/g, '').replace(/\n+ +/g, '; ');
    },
    help: async (line = '') => (await run(`${line} --help`)).stdout,
  };
}
