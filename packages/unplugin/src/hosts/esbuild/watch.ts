// esbuild records the state of a plugin's `watchFiles` only after the plugin has returned. If a
// file is saved while the plugin is compiling, esbuild takes the new text for the one that was
// built, and never rebuilds. So our own record, made before each read, is checked once after every
// build.
import { DependencyTracker } from '@zeroarg/compiler';
import type { PluginBuild } from 'esbuild';
import { SignalFile } from '../../core/signal-file.js';

/** A build that does not watch is disposed of before this delay ends, so it skips the check. */
const CHECK_DELAY_MS = 100;

export class MissedChangeWatcher {
  /** Everything that the current build has read through the plugin. */
  dependencies = new DependencyTracker();
  /** esbuild must be told to watch it. It is created only when a change was missed. */
  readonly signal = new SignalFile();
  private timer: NodeJS.Timeout | undefined;

  constructor(build: PluginBuild) {
    build.onStart(() => {
      clearTimeout(this.timer);
      this.dependencies = new DependencyTracker();
    });
    build.onEnd(() => {
      this.timer = setTimeout(() => this.rebuildIfStale(), CHECK_DELAY_MS).unref();
    });
    build.onDispose(() => {
      clearTimeout(this.timer);
      this.signal.remove();
    });
  }

  private rebuildIfStale(): void {
    if (this.dependencies.isFresh()) return;
    try {
      this.signal.touch();
    } catch {
      // The temporary folder is not writable. An error from a timer would end the user's process.
    }
  }
}
