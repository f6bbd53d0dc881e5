// Puts a program together from the stages that all programs have, and the parts of its own.
import { bind, readOptions } from '../bind/bind.js';
import { gather } from '../bind/gather.js';
import { helpPage } from '../help/page.js';
import { answer, renderHelp } from '../help/terminal.js';
import { NOT_COMPILED } from '../mistakes/sentences.js';
import type { Backend } from '../scan/backend.js';
import { scan, select, split } from '../scan/line.js';
import type { Schema } from '../schema.js';
import type { Part, Program, Stages } from '../stages.js';
import { convert } from '../values/converters.js';
import { readGiven, readWord } from '../values/read.js';
import { prepare } from './prepare.js';
import type { ParserSettings } from './settings.js';

export const BASIC_STAGES: Stages = {
  prepare,
  select,
  scan,
  split,
  bind,
  gather,
  supply: ({ givens }) => givens,
  readOptions,
  readGiven,
  readWord,
  convert,
  answer,
  helpPage,
  renderHelp,
  pieces: (paragraph) => paragraph.match(/ *[^ ]+/g) ?? [],
  hang: () => 0,
  width: (text) => text.length,
};

/** A backend that changes more than the splitting of words. Only `zeroarg/yargs` is one. */
export interface Dialect extends Backend {
  readonly parts?: readonly Part[];
}

/** A later part wraps an earlier one. */
export function withParts<Wrapped extends Stages>(
  basic: Wrapped,
  parts: readonly Part<Wrapped>[] = [],
): Wrapped {
  return parts.reduce((inner, part) => ({ ...inner, ...part(inner) }), basic);
}

/** Joins a call's schema and settings. Throws where this runtime cannot use the schema. */
export function createProgram(inlined: unknown, settings: ParserSettings, own: Stages): Program {
  // Only the compiler writes this argument, and the version vouches for the rest of it.
  const schema = inlined as Schema | undefined;
  if (!schema?.version) throw new Error(NOT_COMPILED);
  const dialect: Dialect | undefined = settings.backend;
  const stages = withParts(own, dialect?.parts);
  return stages.prepare({ schema, settings, stages, builtins: [] });
}
