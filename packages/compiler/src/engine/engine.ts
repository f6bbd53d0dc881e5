import { API, type CreateProgramOptions, type Program } from 'typescript/sync';
import type { ModuleResolutionEntry, RawCompilerOptions } from 'typescript/proto';
import { FatalError } from '../diagnostics/diagnostic.js';
import type { DependencyTracker } from '../cache/dependency-tracker.js';
import { withFewerCollections } from './garbage-collector.js';
import { createTrackingFileSystem } from './file-system.js';
import { findCompilerExecutable } from './executable.js';
import { hasEscapedBackslash, toEnginePath } from './paths.js';

export interface ProgramRequest {
  roots: string[];
  options: RawCompilerOptions;
  /** The options by which imports are found, where they are not the program's. */
  resolution?: RawCompilerOptions;
  references?: CreateProgramOptions['projectReferences'];
  /** Texts that stand in for what is, or is not, on disk. */
  overlays: Record<string, string>;
  /** Imports that lead to an overlay, whatever `resolution` would find for them. */
  redirects?: ModuleResolutionEntry[];
}

export interface OpenProgram {
  program: Program;
  dispose(): void;
}

/** While a program lives, the next need not parse the same texts. One small, and one whole. */
const PROGRAMS_KEPT = 2;

/** TypeScript's compiler process, started on first use. Each program reads the disk afresh. */
export class Engine {
  private running: API | undefined;
  private consulted: DependencyTracker | undefined;
  private finished: (() => void)[] = [];

  /** @param observesDisk Lets `recording` work, at the cost of a round trip for each path */
  constructor(private observesDisk: boolean) {}

  get api(): API {
    // One that observes may serve a bundler's watcher for hours, and should stay small.
    return (this.running ??= this.observesDisk
      ? this.start()
      : withFewerCollections(() => this.start()));
  }

  private start(): API {
    return new API({
      tsserverPath: findCompilerExecutable(),
      cwd: toEnginePath(process.cwd()),
      fs: this.observesDisk
        ? createTrackingFileSystem((question, path) => this.consulted?.track(question, path))
        : undefined,
    });
  }

  /** Notes all that the engine asks of the disk during this work. */
  withTracker<T>(consulted: DependencyTracker, work: () => T): T {
    const outer = this.consulted;
    this.consulted = consulted;
    try {
      return work();
    } finally {
      this.consulted = outer;
    }
  }

  open(request: ProgramRequest): OpenProgram {
    const { roots, options, resolution, references, overlays, redirects = [] } = request;
    const moduleResolver =
      resolution &&
      this.api.createModuleResolver(resolution, {
        moduleResolutions: { fallback: 'resolve', entries: redirects },
      });
    const snapshot = this.api.createSnapshot({
      fileSystem: { kind: 'layer', files: overlays },
      createPrograms: [
        {
          rootFiles: roots,
          compilerOptions: options,
          options: { projectReferences: references, moduleResolver },
        },
      ],
    });
    const dispose = (): void => {
      this.finished.push(() => {
        snapshot.dispose();
        moduleResolver?.dispose();
      });
      if (this.finished.length > PROGRAMS_KEPT) this.finished.shift()?.();
    };
    return { program: snapshot.operation.createdPrograms[0], dispose };
  }

  /** Runs work that uses the process. Where that has died, the next use starts a new one. */
  withCrashRecovery<T>(file: string, work: () => T): T {
    if (hasEscapedBackslash(toEnginePath(file)) && !this.observesDisk) {
      this.close();
      this.observesDisk = true;
    }
    try {
      return work();
    } catch (error) {
      if (error instanceof FatalError || !this.running || this.isAlive()) throw error;
      this.close();
      this.consulted?.invalidate();
      throw new FatalError(
        `the TypeScript compiler process stopped: ${Object(error).message}`,
        'build again; if it stops again, check that the machine has memory to spare',
        file,
      );
    }
  }

  private isAlive(): boolean {
    try {
      return !!this.running?.parseCommandLine([]);
    } catch {
      return false;
    }
  }

  close(): void {
    const api = this.running;
    this.running = undefined;
    this.finished = [];
    try {
      api?.close();
    } catch {
      // It is dead already, which is all that closing is for.
    }
  }
}
