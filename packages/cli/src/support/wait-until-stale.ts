// Waits for a change to the inputs of a build.
import { type FSWatcher, watch } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { paths, poll } from '@zeroarg/compiler';

/** An editor's save is several events. */
const SETTLE_MS = 5;

/** Folders, since editors replace a file and a watch on the old one would fall silent. */
function watchFolders(files: Iterable<string>, onEvent: () => void): FSWatcher[] {
  const own = [...files].filter((file) => !paths.installedPackage(file));
  return [...new Set(own.map((file) => dirname(file)))].flatMap((folder) => {
    try {
      return watch(folder, onEvent).on('error', onEvent);
    } catch {
      // It is gone, or the system has no watch to spare. Polling sees it all the same.
      return [];
    }
  });
}

/** Events only make it quick: what counts is the test. */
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
