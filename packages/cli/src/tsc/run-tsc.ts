// Runs the real tsc executable, because only it supports every flag.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { findCompilerExecutable } from '@zeroarg/compiler';
import { deferSignals } from './signals.js';

/** The exit codes of a tsc that found errors. */
export const EXIT_OUTPUTS_SKIPPED = 1;
export const EXIT_OUTPUTS_GENERATED = 2;

export interface TscRunOptions {
  args: string[];
  /** Receives tsc's stdout, which otherwise goes to the terminal. */
  onOutput?: (text: string) => void;
  /** Called when tsc has exited, even if a signal ended it and is about to end this process too. */
  onExit?: (status: number) => void;
}

export async function runTsc({ args, onOutput, onExit }: TscRunOptions): Promise<number> {
  // Spawned without its Node wrapper, because a signal would end the wrapper and leave tsc writing.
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
      onExit?.(status);
      return status;
    },
  );
}
