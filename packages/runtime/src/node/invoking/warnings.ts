import { paint, YELLOW } from '../../help/terminal.js';
import type { ExitCode, NodeFeature, Run } from '../core/stages.js';

export function printWarning(writeStderr: Run['writeStderr'], message: string): void {
  writeStderr((screen) => `${paint(screen, YELLOW, 'warning:')} ${message}\n`);
}

/** Prints the warnings from binding before the function runs. `parser()` returns them instead. */
export const warnings: NodeFeature = (inner) => ({
  execute(thunk, call, run): Promise<ExitCode> {
    for (const message of call.warnings) printWarning(run.writeStderr, message);
    return inner.execute(thunk, call, run);
  },
});
