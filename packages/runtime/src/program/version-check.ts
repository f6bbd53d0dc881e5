import type { Feature } from '../pipeline/stages.js';
import { SCHEMA_VERSION } from '../schema/schema.js';

/** Rejects a schema from a newer zeroarg, as soon as the feature is applied. It replaces no stage. */
export const versionCheck: Feature = (_inner, { schema: { version } }) => {
  if (version <= SCHEMA_VERSION) return {};
  throw new Error(
    `this program has a newer schema (version ${version}) than its zeroarg reads (version ${SCHEMA_VERSION}): upgrade zeroarg`,
  );
};
