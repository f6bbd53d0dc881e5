// The `configFiles` setting: searches for a config from the working folder upward.
import { configOrigin } from '../../errors/source-errors.js';
import { parseConfigLocation } from '../../utils/config-location.js';
import { isPlainObject } from '../../utils/objects.js';
import type { Settings } from '../core/settings.js';
import type { NodeSetup } from '../core/stages.js';
import { expandHome, type LoadedConfig, readConfigFile } from './read-config-file.js';

function isFile(path: string): boolean {
  try {
    return process.getBuiltinModule('node:fs').statSync(path).isFile();
  } catch {
    // A parent folder that the user may not enter is skipped, like one that has no config.
    return false;
  }
}

/** The part of a file under `key`, if it has one. `a.b` is first tried as one key, and then as a path. */
function selectKey(key: string | undefined, whole: LoadedConfig): LoadedConfig | undefined {
  if (!key) return whole;
  const child = (node: unknown, name: string): unknown =>
    isPlainObject(node) && Object.hasOwn(node, name) ? node[name] : undefined;
  const data = child(whole.data, key) ?? key.split('.').reduce(child, whole.data);
  return data === undefined ? undefined : { ...whole, data, keyPrefix: `${key}.` };
}

/** The nearest folder wins. Absolute paths, such as `~/.toolrc`, are tried last. */
export function findConfig(setup: NodeSetup): LoadedConfig | undefined {
  const { configFiles } = setup.settings;
  if (!configFiles) return undefined;
  const { dirname, isAbsolute, relative, resolve } = process.getBuiltinModule('node:path');
  const cwd = process.cwd();
  const folders = [cwd];
  for (let at = cwd; dirname(at) !== at; at = dirname(at)) folders.push(dirname(at));

  const locations = configFiles
    .map(parseConfigLocation)
    .map(({ file, key }) => ({ file: expandHome(file, setup.settings), key }));
  const relatives = locations.filter(({ file }) => !isAbsolute(file));
  const absolutes = locations.filter(({ file }) => isAbsolute(file));
  const candidates = [
    ...folders.flatMap((folder) => relatives.map((each) => ({ ...each, folder }))),
    ...absolutes.map((each) => ({ ...each, folder: cwd })),
  ];
  for (const { folder, file, key } of candidates) {
    const path = resolve(folder, file);
    if (!isFile(path)) continue;
    const origin = configOrigin(isAbsolute(file) ? file : relative(cwd, path));
    const config = selectKey(key, readConfigFile(path, origin, setup));
    if (config) return config;
  }
  return undefined;
}

/** If `configFiles` has `package.json#tool`, then `--config other/package.json` also means the key `tool`. */
export function selectListedKey(
  path: string,
  whole: LoadedConfig,
  { configFiles = [] }: Settings,
): LoadedConfig {
  const { basename } = process.getBuiltinModule('node:path');
  const selections = configFiles
    .map(parseConfigLocation)
    .filter(({ file }) => basename(file) === basename(path))
    .map(({ key }) => selectKey(key, whole));
  return selections.find(Boolean) ?? whole;
}
