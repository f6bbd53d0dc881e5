import { refuse } from '../mistakes/mistake.js';
import { cannotRead } from '../mistakes/sentences.js';
import { isMissing } from '../mistakes/source-sentences.js';
import { JsonError, parseJson } from '../sources/json.js';
import { DATA_LIMIT, decodeText, readFile } from './read-input.js';

function isAbsent(path: string): boolean {
  try {
    process.getBuiltinModule('node:fs').statSync(path);
    return false;
  } catch (error) {
    return isMissing(error);
  }
}

/** The data in a config file. An empty file, or a missing optional one, sets nothing. */
export function readConfigFile(path: string, source: string, optional: boolean): unknown {
  if (optional && isAbsent(path)) return {};
  const text = decodeText(readFile(path, source, DATA_LIMIT), source, true);
  try {
    const data = parseJson(text);
    return data === undefined ? {} : data;
  } catch (error) {
    if (error instanceof JsonError)
      refuse(cannotRead(`${source}, line ${error.line}`, error.message));
    throw error;
  }
}
