import { type FSWatcher, statSync, watch } from 'node:fs';
import { dirname, join } from 'node:path';
import { isFolder, SOURCE_FILE } from '@zeroarg/compiler';

/** An editor's save is several events. */
const SETTLE_MS = 5;

/** Builds again whenever an input changes, until the process is stopped. */
export async function watchInputs(
  build: () => Promise<boolean>,
  inputs: ReadonlySet<string>,
  output: string,
): Promise<never> {
  const watchers = new Map<string, FSWatcher>();
  const changed = new Set<string>();
  let wake: (() => void) | undefined;

  /** Folders, since editors replace a file and a watch on the old one would fall silent. */
  const watchFolders = (): void => {
    const folders = new Set([...inputs].map((path) => dirname(path)));
    for (const folder of folders) {
      if (watchers.has(folder) || !isFolder(folder)) continue;
      const forget = (): void => {
        watchers.get(folder)?.close();
        watchers.delete(folder);
      };
      const watcher = watch(folder, (_, name) => {
        changed.add(join(folder, name ?? ''));
        if (!statSync(folder, { throwIfNoEntry: false })) forget();
        wake?.();
      });
      watchers.set(folder, watcher.on('error', forget));
    }
  };

  for (;;) {
    const started = Date.now();
    const watchedBefore = new Set(watchers.keys());
    changed.clear();
    const succeeded = await build();
    watchFolders();
    for (const path of inputs) {
      const isNew = !watchedBefore.has(dirname(path));
      if (isNew && (statSync(path, { throwIfNoEntry: false })?.ctimeMs ?? 0) > started)
        changed.add(path);
    }
    // After a failure, the fix may be a file or a folder that does not exist yet.
    const mayFix = (path: string): boolean =>
      !succeeded &&
      path !== output &&
      (SOURCE_FILE.test(path) || !/\.[^\\/]*$/.test(path) || path.endsWith('.json'));
    while (![...changed].some((path) => inputs.has(path) || mayFix(path))) {
      changed.clear();
      await new Promise<void>((resolve) => (wake = resolve));
    }
    await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
  }
}
