// `configFormats`: the author's readers for config files that are not JSON.
import { refuse } from '../mistakes/mistake.js';
import { cannotRead } from '../mistakes/sentences.js';
import {
  asyncFormat,
  firstLineOf,
  NOT_VALID,
  noBreakSpace,
  tooDeep,
} from '../mistakes/source-sentences.js';
import { isPlainObject } from '../portable/objects.js';
import { lineAt, MAX_DEPTH } from '../sources/json.js';
import type { Part, Program } from '../stages.js';
import type { TextReader } from './config-file.js';
import type { Settings } from './settings.js';

/** In any command, and at any depth of a JSON value. */
function hasSecret({ schema }: Program): boolean {
  return JSON.stringify(schema).includes('"secret":true');
}

/** Where the common readers of YAML, TOML and JSON5 put it. */
function lineOf(error: unknown): unknown {
  const { line, lineNumber, linePos, mark } = Object(error);
  return linePos?.[0]?.line ?? (mark ? mark.line + 1 : (line ?? lineNumber));
}

/** Level by level, since YAML can make an object that holds itself, or the same one many times. */
function isTooDeep(data: unknown): boolean {
  let level = new Set([data]);
  for (let depth = 0; level.size && depth < MAX_DEPTH; depth++) {
    const next = new Set<unknown>();
    for (const node of level) {
      for (const member of Object.values(Object(node)))
        if (Array.isArray(member) || isPlainObject(member)) next.add(member);
    }
    level = next;
  }
  return level.size > 0;
}

function guarded(ending: string, read: (text: string) => unknown, program: Program): TextReader {
  return (text, source) => {
    let data: unknown;
    try {
      // Not every reader takes a lone CR, or CRLF, for the end of a line.
      data = read(text.replace(/\r\n?/g, '\n')) ?? {};
    } catch (error) {
      const line = lineOf(error);
      // A reader's message may quote the file.
      const cause = hasSecret(program) ? NOT_VALID : firstLineOf(error);
      const place = typeof line === 'number' ? `${source}, line ${line}` : source;
      const blank = text.indexOf('\u00a0');
      refuse({ ...cannotRead(place, cause), tip: blank >= 0 && noBreakSpace(lineAt(text, blank)) });
    }
    if (data instanceof Promise) {
      data.catch(() => {});
      throw new Error(asyncFormat(ending));
    }
    return isPlainObject(data) && isTooDeep(data)
      ? refuse(cannotRead(source, tooDeep(MAX_DEPTH)))
      : data;
  };
}

export const configFormats: Part = (inner) => ({
  prepare(original): Program {
    const program = inner.prepare(original);
    const { configFormats: formats = {} }: Settings = program.settings;
    const longestFirst = Object.entries(formats).toSorted(([a], [b]) => b.length - a.length);
    const readerFor = (path: string): TextReader | undefined => {
      const format = longestFirst.find(([end]) => path.toLowerCase().endsWith(end.toLowerCase()));
      return format && guarded(...format, program);
    };
    return { ...program, readerFor };
  },
});
