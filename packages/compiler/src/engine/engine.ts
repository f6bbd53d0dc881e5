import { API, type CreateProgramOptions, type Program } from 'typescript/sync';
import type { ModuleResolutionEntry, RawCompilerOptions } from 'typescript/proto';
import { FatalProblem } from '../diagnostic.js';
import type { Consulted } from '../inputs/consulted.js';
import { withFewerCollections } from './collector.js';
import { observedDisk } from './disk.js';
import { compilerExecutable } from './executable.js';
import { hasStandIn, toEngine } from './paths.js';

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
  private consulted: Consulted | undefined;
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
      tsserverPath: compilerExecutable(),
      cwd: toEngine(process.cwd()),
      fs: this.observesDisk
        ? observedDisk((question, path) => this.consulted?.note(question, path))
        : undefined,
    });
  }

  /** Notes all that the engine asks of the disk during this work. */
  recording<T>(consulted: Consulted, work: () => T): T {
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
  guard<T>(file: string, work: () => T): T {
    if (hasStandIn(toEngine(file)) && !this.observesDisk) {
      this.close();
      this.observesDisk = true;
    }
    try {
      return work();
    } catch (error) {
      if (error instanceof FatalProblem || !this.running || this.isAlive()) throw error;
      this.close();
      this.consulted?.spoil();
      throw new FatalProblem(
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
