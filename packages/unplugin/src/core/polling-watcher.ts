import { statSync } from 'node:fs';
import { poll, readText, type Session, withoutBom } from '@zeroarg/compiler';

/**
 * Polls between builds for the changes that a host's own watcher misses: a moved link, a new file
 * that shadows an import, or a file that was saved before the host had begun to watch it.
 */
export class PollingWatcher {
  private stopPolling: (() => void) | undefined;
  /** Undefined unless a watching host has started a build. */
  private buildStartedAt: number | undefined;
  /** The text that the last build used for each file with a call. */
  private readonly builtTexts = new Map<string, string | undefined>();
  /** The text that each of those files had on disk when it was last transformed. */
  private readonly diskTexts = new Map<string, string | undefined>();

  constructor(private readonly session: Session) {}

  /** Stops polling until `start` is called again. */
  startBuild(): void {
    this.stop();
    this.buildStartedAt = Date.now();
    this.builtTexts.clear();
  }

  /** @param code The file's text as the host passed it to the plugin */
  addCallingFile(file: string, code: string): void {
    if (this.buildStartedAt === undefined) return;
    const onDisk = readText(file);
    // The code also differs from the disk if an earlier plugin has changed it, so the time decides.
    // Each text counts only once, or a file server whose clock is ahead would cause endless builds.
    const wasSavedDuringBuild =
      onDisk !== this.diskTexts.get(file) &&
      (statSync(file, { throwIfNoEntry: false })?.ctimeMs ?? 0) >= this.buildStartedAt;
    this.diskTexts.set(file, onDisk);
    this.builtTexts.set(file, wasSavedDuringBuild ? withoutBom(code) : onDisk);
  }

  /**
   * @param onChange Receives the calling files whose own text has changed, which may be none. It is
   * called at every poll until the next build starts or the session is refreshed.
   */
  start(onChange: (editedFiles: string[]) => void): void {
    this.stop();
    this.stopPolling = poll(() => {
      const editedFiles = [...this.builtTexts]
        .filter(([file, text]) => readText(file) !== text)
        .map(([file]) => file);
      if (this.session.outdated().length || editedFiles.length) onChange(editedFiles);
    });
  }

  stop(): void {
    this.stopPolling?.();
  }
}
