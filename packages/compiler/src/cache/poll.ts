const SHORTEST_PAUSE_MS = 200;
/** So that a large project's checks take a twentieth of a core at most. */
const PAUSE_PER_WORK = 20;
const LONGEST_PAUSE_MS = 3000;

/**
 * Runs a check again and again, without keeping the process alive, and gives a way to stop.
 * File events follow the inode: they miss a moved link, a replaced folder and a path that is not there.
 */
export function poll(check: () => void): () => void {
  let timer: NodeJS.Timeout;
  let isStopped = false;
  const schedule = (wait: number): void => {
    timer = setTimeout(
      () => {
        const started = performance.now();
        check();
        const pause = Math.min((performance.now() - started) * PAUSE_PER_WORK, LONGEST_PAUSE_MS);
        if (!isStopped) schedule(pause);
      },
      Math.max(wait, SHORTEST_PAUSE_MS),
    ).unref();
  };
  schedule(0);
  return (): void => {
    isStopped = true;
    clearTimeout(timer);
  };
}
