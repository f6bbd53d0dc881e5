import { cannotRead } from '../../errors/source-errors.js';
import { fail } from '../../pipeline/parse-error.js';
import { JsonSyntaxError, parseJson } from '../../values/data/json-parser.js';
import type { Settings } from '../core/settings.js';
import type { NodeSetup } from '../core/stages.js';
import { decodeText, MAX_DATA_BYTES, readFile } from '../input/read-file.js';
import { findFormat, parseWithFormat } from './config-formats.js';

/** The data of a config file, or of one key in it. */
export interface LoadedConfig {
  readonly data: unknown;
  /** Names the file in errors. */
  readonly origin: string;
  /** The keys that lead to `data` in the file, ending with a dot. */
  readonly keyPrefix?: string;
}

export function expandHome(path: string, { env }: Settings): string {
  const home = (): string => env?.HOME ?? process.getBuiltinModule('node:os').homedir();
  return path.replace(/^~(?=[\\/])/, home);
}

function parseAsJson(text: string, origin: string, path: string): unknown {
  try {
    return parseJson(text);
  } catch (error) {
    if (!(error instanceof JsonSyntaxError)) throw error;
    const looksLikeOtherFormat = /\.(ya?ml|toml|ini)$/i.test(path);
    const tip = looksLikeOtherFormat
      ? 'this program reads files with that extension as JSON'
      : undefined;
    return fail(cannotRead({ origin, line: error.line, reason: error.message, tip }));
  }
}

/** An empty file is a config that sets nothing. */
export function readConfigFile(path: string, origin: string, setup: NodeSetup): LoadedConfig {
  const text = decodeText(readFile(path, origin, MAX_DATA_BYTES), origin, true);
  const format = findFormat(path, setup.settings);
  const data = format
    ? parseWithFormat(format, text, origin, setup.schema)
    : parseAsJson(text, origin, path);
  return { origin, data: data === undefined ? {} : data };
}
