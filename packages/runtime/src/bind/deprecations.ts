import { deprecation } from '../mistakes/sentences.js';
import type { Bound, Part } from '../stages.js';

/** One warning for each deprecated command, argument or option that was used. */
export const deprecations: Part = (inner) => ({
  bind(line): Bound {
    const bound = inner.bind(line);
    const used = [
      ...line.trail.filter((command) => command !== line.target),
      line.target,
      ...bound.params.filter(({ name }) => bound.givens[name]),
    ];
    const warnings = used
      .filter(({ deprecated }) => deprecated !== undefined)
      .map(({ name, deprecated }) => deprecation(name, deprecated));
    return { ...bound, warnings: [...bound.warnings, ...warnings] };
  },
});
