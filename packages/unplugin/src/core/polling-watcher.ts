import { poll, type Session } from '@zeroarg/compiler';

/** Between builds, looks for the changes that a host's own watcher misses. */
export class PollingWatcher {
  private stopPolling: (() => void) | undefined;

  constructor(private readonly session: Session) {}

  /** @param tell Is called again and again, until the session is refreshed */
  start(tell: (outdated: string[]) => void): void {
    this.stop();
    this.stopPolling = poll(() => {
      const outdated = this.session.outdated();
      if (outdated.length) tell(outdated);
    });
  }

  stop(): void {
    this.stopPolling?.();
  }
}
