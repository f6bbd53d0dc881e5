// The engine is TypeScript's native compiler, which runs as a child process.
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
  /** The options for resolving imports, if they differ from `options`. */
  resolution?: RawCompilerOptions;
  references?: CreateProgramOptions['projectReferences'];
  /**
   * File contents by path. The engine reads these instead of the disk, and the files need not
   * exist.
   */
  overlays: Record<string, string>;
  /** Imports that resolve to an overlay, regardless of `resolution`. */
  redirects?: ModuleResolutionEntry[];
}

export interface OpenProgram {
  program: Program;
  dispose(): void;
}

/**
 * A new program reuses the parsed files of any program that is still alive, so disposal is delayed.
 * Two are enough for one small program and one whole program.
 */
const MAX_KEPT_PROGRAMS = 2;

/** Starts the process on first use. Each program that it opens reads the disk afresh. */
export class Engine {
  private running: API | undefined;
  private tracker: DependencyTracker | undefined;
  /** For each program that is no longer in use, oldest first, the function that frees it. */
  private keptPrograms: (() => void)[] = [];

  /** @param tracksFiles Required for `withTracker`. It costs a round trip for each path. */
  constructor(private tracksFiles: boolean) {}

  get api(): API {
    // An engine that tracks files may serve a bundler's watcher for hours, so its heap should stay
    // small.
    return (this.running ??= this.tracksFiles
      ? this.start()
      : withFewerCollections(() => this.start()));
  }

  private start(): API {
    return new API({
      tsserverPath: findCompilerExecutable(),
      cwd: toEnginePath(process.cwd()),
      fs: this.tracksFiles
        ? createTrackingFileSystem((query, path) => this.tracker?.track(query, path))
        : undefined,
    });
  }

  /** Records in `tracker` every file system query that the engine makes during `work`. */
  withTracker<T>(tracker: DependencyTracker, work: () => T): T {
    const outer = this.tracker;
    this.tracker = tracker;
    try {
      return work();
    } finally {
      this.tracker = outer;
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
      this.keptPrograms.push(() => {
        snapshot.dispose();
        moduleResolver?.dispose();
      });
      if (this.keptPrograms.length > MAX_KEPT_PROGRAMS) this.keptPrograms.shift()?.();
    };
    return { program: snapshot.operation.createdPrograms[0], dispose };
  }

  /**
   * Runs work that uses the process. If the process has died, this throws a `FatalError` for
   * `file`, and the next use starts a new process.
   */
  withCrashRecovery<T>(file: string, work: () => T): T {
    // The engine can read such a path only through our file system callbacks.
    if (hasEscapedBackslash(toEnginePath(file)) && !this.tracksFiles) {
      this.close();
      this.tracksFiles = true;
    }
    try {
      return work();
    } catch (error) {
      if (error instanceof FatalError || !this.running || this.isAlive()) throw error;
      this.close();
      this.tracker?.invalidate();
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
    this.keptPrograms = [];
    try {
      api?.close();
    } catch {
      // The process has already died, so there is nothing to close.
    }
  }
}
