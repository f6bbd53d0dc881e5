// What `zeroarg` resolves to under the plugins' `standalone: true`.
import { standaloneBackend } from '../backends/standalone.js';
import * as features from '../features/all.js';
import { createZeroarg } from '../node/run.js';
import type { Zeroarg } from '../node/settings.js';

export { UsageError } from '../usage-error.js';
export { standaloneBackend };

export const zeroarg: Zeroarg = createZeroarg(standaloneBackend, features);
export default zeroarg;
