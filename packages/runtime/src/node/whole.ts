import { NODE_PARTS, PORTABLE_PARTS } from '../parts.js';
import { partsIn } from '../program/parts-in.js';
import { loadClassic } from './load-classic.js';
import { run } from './run.js';
import type { Zeroarg } from './settings.js';
import { warn } from './warnings.js';

interface FoundSchema {
  schema: unknown;
  /** The names of the parts that it needs. To set up all the others would slow the start. */
  parts: readonly string[];
}

/** Gives the schema of a call that was not built. It runs on the caller's stack. */
export type SchemaFinder = (
  thunk: CallableFunction,
  warn: (message: string) => void,
) => FoundSchema | undefined;

/** The function `zeroarg` of a runtime that is not trimmed. */
export function withEveryPart(find?: SchemaFinder): Zeroarg {
  return (thunk, settings, schema) =>
    run(thunk, settings, (complain) => {
      const found = schema ? undefined : find?.(thunk, (message) => warn(complain, message));
      const known = found?.schema ?? schema;
      const names = found?.parts;
      const parts = [...partsIn(PORTABLE_PARTS, names), ...partsIn(NODE_PARTS, names)];
      return [known, Object(known).classic ? [...parts, loadClassic()] : parts];
    });
}
