import type { Part, Reading } from '../stages.js';

/** What the schema says of a value that is omitted: the words to assume, or null. */
export const defaults: Part = (inner) => ({
  readOmitted(param, value, stages): Reading {
    if (value.default) {
      const given = { param, from: param.name, uses: value.default };
      return { value: stages.readGiven(given, value, stages), missing: [] };
    }
    const reading = inner.readOmitted(param, value, stages);
    return value.null === 'default' ? { ...reading, value: null } : reading;
  },
});
