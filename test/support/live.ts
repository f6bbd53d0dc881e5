// For a program whose settings hold code, such as `parse`. Its source is compiled, and then imported
// with a stub for zeroarg, which captures the settings of the call.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { NODE_FEATURES, PORTABLE_FEATURES } from '@zeroarg/runtime';
import { transformSync } from 'esbuild';
import trimmed from '../../packages/runtime/src/entries/trimmed-main.js';
import { ROOT } from './folders.js';
import { checking, compile, execute } from './program.js';
import { nextFixtureKey } from './schema-snapshots.js';

const FEATURES = { ...PORTABLE_FEATURES, ...NODE_FEATURES };
const YARGS = join(ROOT, 'packages/runtime/src/entries/yargs.ts');

async function load(source: string, key: string) {
  const { calls, report, folder } = compile(source, undefined, key);
  if (!calls[0]?.schema) throw new Error(report);
  const recorder = 'export let call;\nconst zeroarg = (...args) => (call = args);\n';
  const { code } = transformSync(recorder + source.replace('zeroarg/yargs', YARGS), {
    loader: 'ts',
  });
  writeFileSync(join(folder, 'live.mjs'), code);
  const module = await import(join(folder, 'live.mjs'));
  return { ...JSON.parse(JSON.stringify(calls[0])), report, module };
}

/** Unlike `program`, runs each command argv only once, so that a test can count side effects. */
export function live(source: string) {
  const key = nextFixtureKey();
  let loading;
  const loaded = () => (loading ??= load(source, key));
  const run = async (argv, settings = {}) => {
    const { schema, features, module } = await loaded();
    const own = features.map((name) => FEATURES[name]);
    const all = { ...module.call[1], stdin: '', ...settings };
    return execute((...args) => trimmed(...args, own), schema, argv, all);
  };
  return { ...checking(run), loaded };
}

/** For each backend: its name, its import, and its entry in the settings. */
export const BACKENDS = [
  ['the default backend', '', ''],
  [
    'the yargs dialect',
    "import { yargsBackend } from 'zeroarg/yargs';",
    'backend: yargsBackend(),',
  ],
];
