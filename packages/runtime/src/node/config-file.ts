import { refuse } from '../mistakes/mistake.js';
import { cannotRead } from '../mistakes/sentences.js';
import { isMissing, READ_AS_JSON } from '../mistakes/source-sentences.js';
import { JsonError, parseJson } from '../sources/json.js';
import type { Program } from '../stages.js';
import { DATA_LIMIT, decodeText, readFile } from './read-input.js';

/** @param source Names the file in a mistake */
export type TextReader = (text: string, source: string) => unknown;

declare module '../stages.js' {
  interface Program {
    /** How to read a config file that is not JSON. */
    readonly readerFor?: (path: string) => TextReader | undefined;
  }
}

export function isAbsent(path: string): boolean {
  try {
    process.getBuiltinModule('node:fs').statSync(path);
    return false;
  } catch (error) {
    return isMissing(error);
  }
}

export function expandHome(path: string, { settings }: Program): string {
  const home = (): string => settings.env?.HOME ?? process.getBuiltinModule('node:os').homedir();
  return path.replace(/^~(?=[\\/])/, home);
}

function readJson(text: string, source: string, path: string): unknown {
  const tip = /\.(ya?ml|toml|ini)$/i.test(path) && READ_AS_JSON;
  try {
    return parseJson(text);
  } catch (error) {
    if (error instanceof JsonError)
      refuse({ ...cannotRead(`${source}, line ${error.line}`, error.message), tip });
    throw error;
  }
}

/** The data in a config file. An empty file sets nothing. */
export function readConfigFile(path: string, source: string, { readerFor }: Program): unknown {
  const text = decodeText(readFile(path, source, DATA_LIMIT), source, true);
  const reader = readerFor?.(path);
  const data = reader ? reader(text, source) : readJson(text, source, path);
  return data === undefined ? {} : data;
}
