import type { ParserSettings } from '../pipeline/settings.js';
import type { Program } from '../pipeline/stages.js';
import { BASE_STAGES, createProgram } from '../program/create-program.js';
import { PORTABLE_FEATURES } from './features.js';

/** A program that can resolve, bind and render help, but never runs the author's code. The tools use it. */
export function createPortableProgram(schema: unknown, settings: ParserSettings = {}): Program {
  return createProgram(schema, settings, BASE_STAGES, Object.values(PORTABLE_FEATURES));
}
