import type { Backend } from '../scan/backend.js';
import type { Part, Program, Stages } from '../stages.js';
import { withParts } from './assemble.js';

/** A backend that changes more than the splitting of words. Only `zeroarg/yargs` is one. */
export interface Dialect extends Backend {
  readonly parts?: readonly Part[];
}

/** Prepares a program with more parts, which wrap all that it has. */
export function prepareWith(
  parts: readonly Part[] | undefined,
  program: Program,
  { prepare }: Stages,
): Program {
  const stages = withParts({ ...program.stages, prepare }, parts);
  return stages.prepare({ ...program, stages });
}

export const dialect: Part = (inner) => ({
  prepare(program): Program {
    const backend: Dialect | undefined = program.settings.backend;
    return prepareWith(backend?.parts, program, inner);
  },
});
