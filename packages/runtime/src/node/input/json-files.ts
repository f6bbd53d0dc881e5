// Where a word may be JSON, `@FILE` reads that JSON from a file, and `-` reads it from stdin.
import { cannotRead, fileOrigin, stdinOrigin, stdinUsedTwice } from '../../errors/source-errors.js';
import { type Effects, once } from '../../pipeline/effects.js';
import { fail } from '../../pipeline/parse-error.js';
import type { RawValue } from '../../pipeline/raw-value.js';
import type { BoundCall, LoadedJson } from '../../pipeline/stages.js';
import { displayName } from '../../schema/params.js';
import type { Param } from '../../schema/schema.js';
import { JsonSyntaxError, tryParseJson } from '../../values/data/json-parser.js';
import type { NodeFeature } from '../core/stages.js';
import { decodeText, MAX_DATA_BYTES, readFile } from './read-file.js';
import { readStdin } from './stdin.js';

function parseBytes(bytes: unknown, origin: string): LoadedJson {
  // Stdin is still pending. Nobody sees this error, since the call is bound again when it has ended.
  if (!Buffer.isBuffer(bytes)) fail(cannotRead({ origin, reason: 'it has not ended' }));
  const data = tryParseJson(decodeText(bytes, origin, true));
  if (data instanceof JsonSyntaxError)
    fail(cannotRead({ origin, line: data.line, reason: data.message }));
  return { data, origin };
}

export const jsonFiles: NodeFeature = (inner, { settings }) => {
  /** The param that has claimed stdin in the current binding. */
  let stdinOwner: Param | undefined;

  const loadStdin = ({ param, occurrences }: RawValue, effects: Effects): LoadedJson => {
    const name = displayName(param);
    const dashes = occurrences.flat().filter((item) => item === '-');
    if (dashes.length > 1 || (stdinOwner && stdinOwner !== param))
      fail(stdinUsedTwice({ first: displayName(stdinOwner ?? param), second: name }));
    stdinOwner = param;
    const bytes = once(effects, 'json stdin', () => readStdin(settings, name, MAX_DATA_BYTES));
    return parseBytes(bytes, stdinOrigin(name));
  };

  return {
    bind(request): BoundCall {
      stdinOwner = undefined;
      return inner.bind(request);
    },
    loadJson(word, { raw }, effects): LoadedJson {
      if (word === '-') return loadStdin(raw, effects);
      const path = word.slice(1);
      const origin = fileOrigin(raw.param.secret ? undefined : path, raw.origin);
      const bytes = once(effects, `json file ${path}`, () =>
        readFile(path, origin, MAX_DATA_BYTES),
      );
      return parseBytes(bytes, origin);
    },
  };
};
