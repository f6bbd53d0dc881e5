// Ways to end the process.

export const EXIT_SIGINT = 130;

/** Time for work that was already under way, such as the last write to a log file. */
const GRACE_MS = 200;

/**
 * Exits even if a timer or a child process is still open, once stdout and stderr are flushed.
 * @param isCancelled Asked just before exiting
 */
export function exitSoon(isCancelled: () => boolean): void {
  const flushAndExit = (): unknown =>
    isCancelled() || process.stdout.write('', () => process.stderr.write('', () => process.exit()));
  // The timer never keeps the process alive, so a program with nothing open exits at once.
  setTimeout(flushAndExit, GRACE_MS).unref?.();
}

function dieOfSigint(): void {
  // On Windows, `process.kill` would end the process with exit code 1.
  if (Number(process.exitCode) !== EXIT_SIGINT || process.platform === 'win32') return;
  process.removeAllListeners('SIGINT');
  // The system ignores this signal for PID 1, which then exits with the code instead.
  process.kill(process.pid, 'SIGINT');
}

function listenLast(): void {
  process.off('exit', dieOfSigint).on('exit', dieOfSigint);
}

/**
 * Sets exit code 130, and makes the process die of SIGINT when it exits with that code. A shell shows
 * 130 for both, but it stops a loop or a script only if the program really died of the signal.
 */
export function endBySignal(): void {
  process.exitCode = EXIT_SIGINT;
  listenLast();
  // No listener runs after ours, so it moves behind any that the clean-up has added.
  process.once('beforeExit', listenLast);
}
