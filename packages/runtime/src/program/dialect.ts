import type { Backend } from '../pipeline/backend.js';
import type { Feature } from '../pipeline/stages.js';
import { applyFeatures } from './create-program.js';

/** A backend that changes more than how words are split. `zeroarg/yargs` is the only one. */
export interface Dialect extends Backend {
  readonly features?: readonly Feature[];
}

/** Applies the features that the `backend` setting brings, at this place in the order. */
export const dialect: Feature = (inner, setup) => {
  const backend: Dialect | undefined = setup.settings.backend;
  return applyFeatures(inner, backend?.features ?? [], setup);
};
