import { paint, YELLOW } from '../help/terminal.js';
import type { NodePart, Run } from './stages.js';

export function warn(complain: Run['complain'], message: string): void {
  complain((screen) => `${paint(screen, YELLOW, 'warning:')} ${message}\n`);
}

/** Prints what binding had to warn of, before the function runs. */
export const warnings: NodePart = (inner) => ({
  call(thunk, bound, run): Promise<number | undefined> {
    for (const message of bound.warnings) warn(run.complain, message);
    return inner.call(thunk, bound, run);
  },
});
