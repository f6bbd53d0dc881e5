import { withNotes } from '../help/page.js';
import { deprecation } from '../mistakes/sentences.js';
import { namedBy } from '../scan/line.js';
import type { Bound, HelpPage, Part } from '../stages.js';

/** One warning for each deprecated command, argument or option that was used. */
export const deprecations: Part = (inner) => ({
  helpPage(line): HelpPage {
    const page = inner.helpPage(line);
    const { notes, deprecated } = namedBy(line);
    return deprecated === undefined ? page : { ...page, about: withNotes(page.about, notes) };
  },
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
