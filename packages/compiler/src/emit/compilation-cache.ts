// Keeps each file's compilation for as long as its inputs hold, and knows which a host has stale.
import type { Compilation } from '../driver/compiler.js';
import { readText } from '../support/files.js';

interface Entry {
  /** All that the compilation took from the host. */
  key: string;
  compile(): Compilation;
  compilation: Compilation;
  onDisk: string | undefined;
  /** The outcome that the host holds, until it is told to let go of it. */
  held: string | undefined;
  isOutdated: boolean;
}

function outcomeOf({ calls, diagnostics }: Compilation): string {
  return JSON.stringify([calls, diagnostics]);
}

export class CompilationCache {
  private readonly entries = new Map<string, Entry>();

  get(file: string, key: string, compile: () => Compilation): Compilation {
    const known = this.entries.get(file);
    const onDisk = readText(file);
    const holds = known?.key === key && known.compilation.dependencies.isFresh();
    const compilation = holds ? known.compilation : compile();
    const held = outcomeOf(compilation);
    this.entries.set(file, { key, compile, compilation, onDisk, held, isOutdated: false });
    return compilation;
  }

  /** The files that would now give something else. An edit that changes no schema outdates none. */
  outdated(): string[] {
    for (const [file, entry] of this.entries) {
      if (!entry.held || entry.isOutdated || entry.compilation.dependencies.isFresh()) continue;
      entry.isOutdated = true;
      if (readText(file) !== entry.onDisk) continue;
      try {
        entry.compilation = entry.compile();
        entry.isOutdated = outcomeOf(entry.compilation) !== entry.held;
      } catch {
        // Thrown from a timer, it would end the watcher. The host's own build meets it and reports it.
      }
    }
    return [...this.entries].flatMap(([file, { isOutdated }]) => (isOutdated ? file : []));
  }

  /** The host has heard, and asks again for those that it still needs. */
  acknowledge(): void {
    for (const entry of this.entries.values())
      if (entry.isOutdated) Object.assign(entry, { held: undefined, isOutdated: false });
  }
}
