// Params whose value is the contents of a file or of stdin: `@stdin`, bytes, streams and lines.
import {
  cannotRead,
  describeFileError,
  fileOrigin,
  stdinOrigin,
  stdinUsedTwice,
} from '../../errors/source-errors.js';
import { activeParams } from '../../pipeline/context.js';
import { type Effects, once, Pending } from '../../pipeline/effects.js';
import { fail } from '../../pipeline/parse-error.js';
import type { RawValues } from '../../pipeline/raw-value.js';
import type { BoundCall, CallRequest, Conversion } from '../../pipeline/stages.js';
import { displayName, inputForm, takesJson } from '../../schema/params.js';
import { effectId } from '../../values/core/convert.js';
import type { NodeFeature } from '../core/stages.js';
import { readLines } from './lines.js';
import { pipedValues, withPipedValues } from './piped-values.js';
import { decodeText, readFile } from './read-file.js';
import { readStdin, stdinIsTerminal, takeStdin } from './stdin.js';

/** A `Buffer` is not enough: it slices and prints differently, and may share its memory with others. */
function toUint8Array(bytes: Buffer): Uint8Array {
  const ownsMemory = bytes.byteLength === bytes.buffer.byteLength;
  return ownsMemory ? new Uint8Array(bytes.buffer) : new Uint8Array(bytes);
}

/** Checks the path now, but opens the file only when it is read, since a list may name thousands. */
function openLazily(path: string, origin: string): AsyncIterable<Uint8Array> {
  const fs = process.getBuiltinModule('node:fs');
  try {
    fs.accessSync(path, fs.constants.R_OK);
    if (fs.statSync(path).isDirectory()) throw { code: 'EISDIR' };
  } catch (error) {
    fail(cannotRead({ origin, reason: describeFileError(error) }));
  }
  return { [Symbol.asyncIterator]: () => fs.createReadStream(path)[Symbol.asyncIterator]() };
}

function toStream(chunks: AsyncIterable<Uint8Array>): unknown {
  return process.getBuiltinModule('node:stream').Readable.from(chunks, { objectMode: false });
}

/** A JSON value is excluded because json-files.ts reads it, within the size limit for data. */
function readsInput({ raw, declaredType }: Conversion): boolean {
  return !!(raw.param.stdin ?? inputForm(declaredType)) && !takesJson(declaredType);
}

export const fileInputs: NodeFeature = (inner, { settings }) => {
  /** The item that has claimed stdin in the current binding. */
  let stdinOwner: { id: string; name: string } | undefined;

  const claimStdin = (id: string, name: string): void => {
    if (stdinOwner && stdinOwner.id !== id)
      fail(stdinUsedTwice({ first: stdinOwner.name, second: name }));
    stdinOwner = { id, name };
  };

  /** Reading is deferred, so that a typo elsewhere on the line is reported without waiting for stdin. */
  const readAllStdin = (name: string, effects: Effects): unknown => {
    const read = (): unknown => once(effects, 'stdin', () => readStdin(settings, name));
    if (effects.results.stdin) return read();
    effects.deferred?.push(read);
    return new Pending();
  };

  const canUsePipe = (request: CallRequest): boolean =>
    !!request.effects &&
    activeParams(request).some(({ stdin }) => stdin) &&
    !stdinIsTerminal(settings);

  return {
    bind(request): BoundCall {
      stdinOwner = undefined;
      return inner.bind(request);
    },
    // An argument that the pipe can supply does not need a word, so a later argument may take it.
    readPresets: (request) => ({
      ...(canUsePipe(request) && pipedValues(request.command.positionals)),
      ...inner.readPresets(request),
    }),
    applyFallbacks(binding): RawValues {
      const values = inner.applyFallbacks(binding);
      return canUsePipe(binding.request) ? withPipedValues(values, binding.params) : values;
    },
    readItem(item, wordType, conversion): unknown {
      const { raw, valueType, effects } = conversion;
      const form = inputForm(valueType);
      const isStdin = String(item) === '-';
      if (!effects || !(form || isStdin) || !readsInput(conversion))
        return inner.readItem(item, wordType, conversion);

      const id = effectId('input', item, conversion);
      const name = displayName(raw.param);
      if (isStdin) claimStdin(id, name);
      const path = isStdin ? '' : String(inner.readItem(item, wordType, conversion));
      const origin = isStdin
        ? stdinOrigin(name)
        : fileOrigin(raw.param.secret ? undefined : path, raw.origin);
      if (form === 'stream' || form === 'lines') {
        return once(effects, `${form} ${id}`, () => {
          const chunks = isStdin ? takeStdin(settings, name) : openLazily(path, origin);
          return form === 'lines' ? readLines(chunks, origin) : toStream(chunks);
        });
      }
      const bytes = isStdin
        ? readAllStdin(name, effects)
        : once(effects, `file ${id}`, () => readFile(path, origin));
      if (!Buffer.isBuffer(bytes)) return bytes;
      if (form) return form === 'bytes' ? toUint8Array(bytes) : bytes;
      // The text takes the place of the `-`, and is converted like any other word.
      const whole = decodeText(bytes, origin);
      // `echo` and editors add a newline, which is never part of a token or a password.
      const text = raw.param.secret ? whole.replace(/\r?\n$/, '') : whole;
      return inner.readItem(text, wordType, { ...conversion, raw: { ...raw, origin } });
    },
  };
};
