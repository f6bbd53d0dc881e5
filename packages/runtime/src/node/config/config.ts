// Config files as a source of values: decides which files to read.
import { configOrigin, isNotFound } from '../../errors/source-errors.js';
import { lastItem, type RawValue, type RawValues, ValueSource } from '../../pipeline/raw-value.js';
import type { Binding } from '../../pipeline/stages.js';
import { paramId } from '../../schema/params.js';
import type { Param } from '../../schema/schema.js';
import { readConfigSections } from '../../sources/command-sections.js';
import type { ConfigSource } from '../../sources/config-object.js';
import type { NodeFeature } from '../core/stages.js';
import { findConfig, selectListedKey } from './find-config.js';
import { expandHome, type LoadedConfig, readConfigFile } from './read-config-file.js';

/** Returns a file's data. `isOptional` is true for a default path, where a missing file is not an error. */
export type FileReader = (path: string, origin: string, isOptional: boolean) => unknown;

/** What the yargs dialect changes in how configs are read. */
interface ConfigOverrides extends Pick<ConfigSource, 'resolveAlias'> {
  /** The author's own reader for the file that this option names. */
  readerFor?(param: Param, path: string): FileReader | false;
}

function isMissing(path: string): boolean {
  try {
    process.getBuiltinModule('node:fs').statSync(path);
    return false;
  } catch (error) {
    return isNotFound(error);
  }
}

/** Reads the file that a `@config` option names, or else the file at its default path. */
function readOptionConfig(
  param: Param,
  { request: { program }, values }: Binding,
  { readerFor }: ConfigOverrides,
): LoadedConfig | undefined {
  const raw = values[paramId(param)];
  const item = raw && lastItem(raw);
  const written = item === undefined ? param.config : String(item);
  // `--no-config` arrives here as the word `false`.
  if (typeof written !== 'string' || (written === 'false' && param.negations)) return undefined;
  const origin = configOrigin(written);
  const path = expandHome(written, program.settings);
  const read = readerFor?.(param, path);
  if (read) return { origin, data: read(path, origin, !raw) };
  if (!raw && isMissing(path)) return undefined;
  return selectListedKey(path, readConfigFile(path, origin, program), program.settings);
}

/**
 * The values in the config files, strongest first. A path that the user gives beats a file that
 * `configFiles` finds, and that file beats the default path of a `@config` option.
 */
export function readConfigFiles(binding: Binding, overrides: ConfigOverrides = {}): RawValue[] {
  const options = binding.params.filter((param) => param.config);
  const isPathGiven = options.some((param) => binding.values[paramId(param)]);
  const found = isPathGiven ? undefined : findConfig(binding.request.program);
  const configs = found
    ? [found]
    : options.flatMap((param) => readOptionConfig(param, binding, overrides) ?? []);
  const { resolveAlias } = overrides;
  return configs.flatMap(({ data, ...file }) =>
    readConfigSections(data, { ...file, source: ValueSource.ConfigFile, resolveAlias }, binding),
  );
}

/** The `@config` tag, and the `configFiles` and `configFormats` settings. */
export const config: NodeFeature = (inner) => ({
  applyFallbacks(binding): RawValues {
    const values = { ...inner.applyFallbacks(binding) };
    if (!inner.readsConfigFiles)
      for (const raw of readConfigFiles(binding)) values[paramId(raw.param)] ??= raw;
    return values;
  },
});
