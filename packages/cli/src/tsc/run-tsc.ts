// The real tsc, which has every flag.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { findCompilerExecutable } from '@zeroarg/compiler';
import { deferSignals } from './signals.js';

/** The exit codes of a tsc that found errors. */
export const EXIT_OUTPUTS_SKIPPED = 1;
export const EXIT_OUTPUTS_GENERATED = 2;

export interface TscRunOptions {
  args: string[];
  /** Sees what it prints, in place of the terminal. */
  onOutput?: (text: string) => void;
  /** Runs when it has ended, even by a signal that is meant to end us too. */
  onExit?: (status: number) => void;
}

export async function runTsc({ args, onOutput, onExit: after }: TscRunOptions): Promise<number> {
  // Not its Node wrapper, which a signal would end while it went on writing.
  const child = spawn(findCompilerExecutable(), args, {
    stdio: ['inherit', onOutput ? 'pipe' : 'inherit', 'inherit'],
    windowsHide: true,
  });
  if (onOutput) child.stdout?.setEncoding('utf8').on('data', onOutput);
  return deferSignals(
    (signal) => child.kill(signal),
    async () => {
      const [code] = await once(child, 'close');
      const status = typeof code === 'number' && !child.killed ? code : EXIT_OUTPUTS_SKIPPED;
      after?.(status);
      return status;
    },
  );
}
