import { newerSchema } from '../mistakes/sentences.js';
import { SCHEMA_VERSION } from '../schema.js';
import type { Part, Program } from '../stages.js';

export const versionCheck: Part = (inner) => ({
  prepare(program): Program {
    const { version } = program.schema;
    if (version > SCHEMA_VERSION) throw new Error(newerSchema(version, SCHEMA_VERSION));
    return inner.prepare(program);
  },
});
