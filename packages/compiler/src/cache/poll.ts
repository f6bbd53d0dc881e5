const SHORTEST_PAUSE_MS = 200;
/**
 * The pause is this many times as long as the check, so a large project uses about 5% of a core.
 */
const PAUSE_PER_WORK = 20;
const LONGEST_PAUSE_MS = 3000;

/**
 * Runs a check repeatedly, without keeping the process alive. Returns a function that stops it.
 *
 * Watchers poll because file events follow the inode. Events miss a link that is pointed elsewhere,
 * a folder that is replaced, and a path that does not exist yet.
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
