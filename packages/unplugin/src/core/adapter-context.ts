import type { Session } from '@zeroarg/compiler';
import type { Options } from './options.js';
import type { PollingWatcher } from './polling-watcher.js';

/** What the factory passes to each host's adapter. */
export interface AdapterContext {
  session: Session;
  watcher: PollingWatcher;
  options: Options;
  /** Whether this module id is a source file that `include` and `exclude` let through. */
  shouldCompile(id: string | undefined): boolean;
}
