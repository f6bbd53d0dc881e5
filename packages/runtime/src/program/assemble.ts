// Puts a program together from the stages that all programs have, and the parts of its own.
import { bind, readOptions } from '../bind/bind.js';
import { gather } from '../bind/gather.js';
import { helpPage } from '../help/page.js';
import { answer, renderHelp, wrap } from '../help/terminal.js';
import { NOT_COMPILED } from '../mistakes/sentences.js';
import { scan, select } from '../scan/line.js';
import { split } from '../scan/scanner.js';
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
  readOmitted: ({ name }, { required }) => ({ missing: required ? [name] : [] }),
  readGiven,
  readWord,
  convert,
  answer,
  helpPage,
  renderHelp,
  pieces: (paragraph) => paragraph.match(/ *[^ ]+/g) ?? [],
  wrap,
  width: (text) => text.length,
};

/** A later part wraps an earlier one. */
export function withParts<Wrapped extends Stages>(
  basic: Wrapped,
  parts: readonly Part<Wrapped>[] = [],
): Wrapped {
  return parts.reduce((inner, part) => ({ ...inner, ...part(inner) }), basic);
}

/** Joins a call's schema and settings. Throws where this runtime cannot use the schema. */
export function createProgram(inlined: unknown, settings: ParserSettings, stages: Stages): Program {
  // Only the compiler writes this argument, and the version vouches for the rest of it.
  const schema = inlined as Schema | undefined;
  if (!schema?.version) throw new Error(NOT_COMPILED);
  return stages.prepare({ schema, settings, stages, builtins: [] });
}
