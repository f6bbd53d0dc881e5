// `configFiles`: looks for a config from the working folder upward.
import { configSource } from '../mistakes/source-sentences.js';
import { isPlainObject } from '../portable/objects.js';
import { splitEntry } from '../sources/config-entry.js';
import type { Part, Program } from '../stages.js';
import type { Config } from './config.js';
import { expandHome, readConfigFile } from './config-file.js';
import type { Settings } from './settings.js';

function isFile(path: string): boolean {
  try {
    return process.getBuiltinModule('node:fs').statSync(path).isFile();
  } catch {
    // A folder above that we may not enter holds nothing for us.
    return false;
  }
}

/** What lies under a dotted key, where the file has it. */
function under(key: string | undefined, whole: Config): Config | undefined {
  if (!key) return whole;
  const step = (node: unknown, part: string): unknown =>
    isPlainObject(node) && Object.hasOwn(node, part) ? node[part] : undefined;
  const data = step(whole.data, key) ?? key.split('.').reduce(step, whole.data);
  return data === undefined ? undefined : { ...whole, data, keyPrefix: `${key}.` };
}

function findConfig(entries: readonly string[], program: Program): Config | undefined {
  const { dirname, isAbsolute, relative, resolve } = process.getBuiltinModule('node:path');
  const start = process.cwd();
  const folders = [start];
  for (let at = start; dirname(at) !== at; at = dirname(at)) folders.push(dirname(at));

  const files = entries
    .map(splitEntry)
    .map(({ file, key }) => ({ file: expandHome(file, program), key }));
  const nearby = files.filter(({ file }) => !isAbsolute(file));
  const candidates = [
    ...folders.flatMap((folder) => nearby.map((each) => ({ ...each, folder }))),
    ...files.filter(({ file }) => isAbsolute(file)).map((each) => ({ ...each, folder: start })),
  ];
  for (const { folder, file, key } of candidates) {
    const path = resolve(folder, file);
    if (!isFile(path)) continue;
    const name = configSource(isAbsolute(file) ? file : relative(start, path));
    const config = under(key, { name, data: readConfigFile(path, name, program) });
    if (config) return config;
  }
  return undefined;
}

/** `--config other/package.json` means the key that the setting lists for that name. */
function configWithin(entries: readonly string[], path: string, whole: Config): Config {
  const { basename } = process.getBuiltinModule('node:path');
  const listed = entries.map(splitEntry).filter(({ file }) => basename(file) === basename(path));
  return listed.map(({ key }) => under(key, whole)).find(Boolean) ?? whole;
}

export const configFiles: Part = (inner) => ({
  prepare(original): Program {
    const program = inner.prepare(original);
    const { configFiles: entries }: Settings = program.settings;
    if (!entries) return program;
    return {
      ...program,
      findConfig: (prepared) => findConfig(entries, prepared),
      configWithin: (path, whole) => configWithin(entries, path, whole),
    };
  },
});
