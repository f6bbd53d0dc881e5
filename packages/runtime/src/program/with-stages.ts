import type { Binding, Givens, Line, Stages } from '../stages.js';

/** The line, for binding with some stages replaced. Unlike a part's, these wrap a dialect's too. */
export function withStages(line: Line, change: (inner: Stages) => Partial<Stages>): Line {
  const { program } = line;
  const stages = { ...program.stages, ...change(program.stages) };
  return { ...line, program: { ...program, stages } };
}

/** The line, with a last say on what all the sources have given. */
export function afterSupply(line: Line, change: (binding: Binding) => Givens): Line {
  return withStages(line, (inner) => ({
    supply: (binding) => change({ ...binding, givens: inner.supply(binding) }),
  }));
}
