import {
  type CompilerOptions,
  DependencyTracker,
  ImportResolver,
  paths,
  type Session,
  SOURCE_FILE,
  findSpecifiers,
} from '@zeroarg/compiler';
import { waitUntilStale } from '../support/wait-until-stale.js';

export interface WatchedBundler {
  /** The files of the last build. */
  inputs: ReadonlySet<string>;
  session: Session;
  /** Called before the bundler reads a file. */
  onLoad?: (file: string) => void;
}

/** Rebuilds whenever an input changes, until the process is stopped. */
export async function watchInputs(
  build: () => Promise<void>,
  bundler: WatchedBundler,
  { tsconfig }: CompilerOptions,
  entry: string,
): Promise<never> {
  for (;;) {
    // The session tracks what the schemas depend on. This tracks the code and where its imports
    // lead.
    const tracker = new DependencyTracker();
    const locator = new ImportResolver({ tsconfig }, tracker);
    tracker.track('text', entry);
    bundler.onLoad = (file): void => {
      tracker.track('text', file);
      if (!SOURCE_FILE.test(file) || paths.installedPackage(file)) return;
      for (const specifier of findSpecifiers(tracker.readFile(file) ?? ''))
        locator.resolve(specifier, file);
    };
    await build();
    for (const file of bundler.inputs) tracker.track('text', file);
    await waitUntilStale(
      () => !tracker.isFresh() || bundler.session.outdated().length > 0,
      bundler.inputs,
    );
  }
}
