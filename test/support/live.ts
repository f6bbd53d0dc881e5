// A program whose settings hold code: its source is compiled, and then loaded for its own call.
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
  const recorder = 'export let call;\nconst zeroarg = (...given) => (call = given);\n';
  const { code } = transformSync(recorder + source.replace('zeroarg/yargs', YARGS), {
    loader: 'ts',
  });
  writeFileSync(join(folder, 'live.mjs'), code);
  const module = await import(join(folder, 'live.mjs'));
  return { ...JSON.parse(JSON.stringify(calls[0])), report, module };
}

/** Each run happens once, with only the call's own features, so that it can count effects. */
export function live(source: string) {
  const key = nextFixtureKey();
  let loading;
  const loaded = () => (loading ??= load(source, key));
  const run = async (line, settings = {}) => {
    const { schema, features, module } = await loaded();
    const own = features.map((name) => FEATURES[name]);
    const all = { ...module.call[1], stdin: '', ...settings };
    return execute((...args) => trimmed(...args, own), schema, line, all);
  };
  return { ...checking(run), loaded };
}

/** For each backend: its name, its import, and its line in the settings. */
export const BACKENDS = [
  ['our scanner', '', ''],
  [
    'the yargs dialect',
    "import { yargsBackend } from 'zeroarg/yargs';",
    'backend: yargsBackend(),',
  ],
];
