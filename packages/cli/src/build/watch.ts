import { type FSWatcher, watch } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import {
  type CompilerOptions,
  Consulted,
  Locator,
  paths,
  poll,
  type Session,
  SOURCE_FILE,
  specifiersIn,
} from '@zeroarg/compiler';

/** An editor's save is several events. */
const SETTLE_MS = 5;

export interface Watched {
  /** The files of the last build. */
  inputs: ReadonlySet<string>;
  session: Session;
  /** Called before the bundler reads a file. */
  onLoad?: (file: string) => void;
}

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
async function until(isStale: () => boolean, files: Iterable<string>): Promise<void> {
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

/** Builds again whenever an input changes, until the process is stopped. */
export async function watchInputs(
  build: () => Promise<void>,
  bundler: Watched,
  { tsconfig }: CompilerOptions,
  entry: string,
): Promise<never> {
  for (;;) {
    // The schemas have a record of their own. This one is of the code, and where its imports lead.
    const code = new Consulted();
    const locator = new Locator({ tsconfig }, code);
    code.note('text', entry);
    bundler.onLoad = (file): void => {
      code.note('text', file);
      if (!SOURCE_FILE.test(file) || paths.installedPackage(file)) return;
      for (const specifier of specifiersIn(code.read(file) ?? '')) locator.locate(specifier, file);
    };
    await build();
    for (const file of bundler.inputs) code.note('text', file);
    await until(() => !code.isFresh() || bundler.session.outdated().length > 0, bundler.inputs);
  }
}
