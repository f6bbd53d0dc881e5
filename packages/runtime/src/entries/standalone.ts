// What `zeroarg` resolves to under the plugins' `standalone: true`.
import { standaloneBackend } from '../scan/scanner.js';
import * as features from '../features/all.js';
import { createZeroarg } from '../node/run.js';
import type { Zeroarg } from '../node/settings.js';

export { UsageError } from '../mistakes/usage-error.js';
export { standaloneBackend };

export const zeroarg: Zeroarg = createZeroarg(standaloneBackend, features);
export default zeroarg;
