// Keeps each file's compilation in memory while its dependencies are fresh, and tells a watcher
// which files the host must transform again.
import type { Compilation } from '../driver/compilation.js';
import { readText } from '../support/files.js';

interface CachedCompilation {
  /** Everything that the host supplied for the compilation, including the file's text. */
  key: string;
  compile(): Compilation;
  compilation: Compilation;
  /** The file's text on disk when the host last asked for it. */
  onDisk: string | undefined;
  /**
   * The outcome that the host has. It is cleared once the host has been told that it is outdated.
   */
  hostOutcome: string | undefined;
  isOutdated: boolean;
}

function serializeOutcome({ calls, diagnostics }: Compilation): string {
  return JSON.stringify([calls, diagnostics]);
}

export class CompilationCache {
  private readonly entries = new Map<string, CachedCompilation>();

  get(file: string, key: string, compile: () => Compilation): Compilation {
    const cached = this.entries.get(file);
    const onDisk = readText(file);
    const isFresh = cached?.key === key && cached.compilation.dependencies.isFresh();
    const compilation = isFresh ? cached.compilation : compile();
    const hostOutcome = serializeOutcome(compilation);
    this.entries.set(file, { key, compile, compilation, onDisk, hostOutcome, isOutdated: false });
    return compilation;
  }

  /**
   * The files whose calls or diagnostics have changed. An edit that affects neither outdates no
   * file.
   */
  outdated(): string[] {
    for (const [file, entry] of this.entries) {
      if (!entry.hostOutcome || entry.isOutdated || entry.compilation.dependencies.isFresh())
        continue;
      entry.isOutdated = true;
      // If the file itself has changed, only the host can supply the new text to compile.
      if (readText(file) !== entry.onDisk) continue;
      try {
        entry.compilation = entry.compile();
        entry.isOutdated = serializeOutcome(entry.compilation) !== entry.hostOutcome;
      } catch {
        // An error thrown from a timer would end the watcher. The file stays outdated, so the
        // host's next build hits the same error and reports it.
      }
    }
    return [...this.entries].flatMap(([file, { isOutdated }]) => (isOutdated ? file : []));
  }

  /** Stops reporting the outdated files. The host will ask again for any that it still needs. */
  acknowledge(): void {
    for (const entry of this.entries.values())
      if (entry.isOutdated) Object.assign(entry, { hostOutcome: undefined, isOutdated: false });
  }
}
