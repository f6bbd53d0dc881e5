// Waits for a change to the inputs of a build.
import { type FSWatcher, watch } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { paths, poll } from '@zeroarg/compiler';

/** Saving a file raises several events, so the check waits for the last of them. */
const SETTLE_MS = 5;

/** Watches folders rather than files, because editors replace a file, which would end its watch. */
function watchFolders(files: Iterable<string>, onEvent: () => void): FSWatcher[] {
  const projectFiles = [...files].filter((file) => !paths.installedPackage(file));
  return [...new Set(projectFiles.map((file) => dirname(file)))].flatMap((folder) => {
    try {
      return watch(folder, onEvent).on('error', onEvent);
    } catch {
      // The folder is gone, or the system has run out of watches. Polling still sees the change.
      return [];
    }
  });
}

/**
 * Resolves once `isStale` returns true. File events only make that happen sooner than polling
 * would.
 */
export async function waitUntilStale(
  isStale: () => boolean,
  files: Iterable<string>,
): Promise<void> {
  let wake: (() => void) | undefined;
  const watchers = watchFolders(files, () => wake?.());
  const stopPolling = poll(() => isStale() && wake?.());
  while (!isStale()) {
    await new Promise<void>((resolve) => (wake = resolve));
    await setTimeout(SETTLE_MS);
  }
  stopPolling();
  for (const watcher of watchers) watcher.close();
}
