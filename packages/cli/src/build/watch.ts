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

/** Builds again whenever an input changes, until the process is stopped. */
export async function watchInputs(
  build: () => Promise<void>,
  bundler: WatchedBundler,
  { tsconfig }: CompilerOptions,
  entry: string,
): Promise<never> {
  for (;;) {
    // The schemas have a record of their own. This one is of the code, and where its imports lead.
    const code = new DependencyTracker();
    const locator = new ImportResolver({ tsconfig }, code);
    code.track('text', entry);
    bundler.onLoad = (file): void => {
      code.track('text', file);
      if (!SOURCE_FILE.test(file) || paths.installedPackage(file)) return;
      for (const specifier of findSpecifiers(code.readFile(file) ?? ''))
        locator.resolve(specifier, file);
    };
    await build();
    for (const file of bundler.inputs) code.track('text', file);
    await waitUntilStale(
      () => !code.isFresh() || bundler.session.outdated().length > 0,
      bundler.inputs,
    );
  }
}
