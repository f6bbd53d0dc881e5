import { SCHEMA_VERSION, type Schema } from '../schema.js';

export function checkVersion({ version }: Schema): void {
  if (version > SCHEMA_VERSION) {
    throw new Error(
      `this program has a newer schema (version ${version}) than its zeroarg reads (version ${SCHEMA_VERSION}): upgrade zeroarg`,
    );
  }
}
