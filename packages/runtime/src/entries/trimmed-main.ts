// What `zeroarg` is in a bundle. Each call brings the parts that it needs.
import { run } from '../node/run.js';
import type { Settings } from '../node/settings.js';
import type { NodePart } from '../node/stages.js';

export { UsageError } from '../mistakes/usage-error.js';
export { standaloneBackend } from '../scan/scanner.js';

export function zeroarg(
  thunk: CallableFunction,
  settings?: Settings,
  schema?: unknown,
  parts?: NodePart[],
): Promise<number> {
  // Without its parts a schema would be misread, so the call counts as not compiled.
  return run(thunk, settings, () => [parts && schema, parts]);
}

export default zeroarg;
