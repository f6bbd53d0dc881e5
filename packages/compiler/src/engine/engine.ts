import { API, type CreateProgramOptions, type Program } from 'typescript/sync';
import type { ModuleResolutionEntry, RawCompilerOptions } from 'typescript/proto';
import { FatalProblem } from '../diagnostic.js';
import { needsStandIn, STAND_IN_FILES, toEngine } from './paths.js';

export interface ProgramRequest {
  roots: string[];
  options: RawCompilerOptions;
  references?: CreateProgramOptions['projectReferences'];
  /** Texts that stand in for what is, or is not, on disk. */
  overlays: Record<string, string>;
  /** Imports that lead to an overlay, whatever the engine would find for them. */
  redirects?: ModuleResolutionEntry[];
}

export interface OpenProgram {
  program: Program;
  dispose(): void;
}

/** TypeScript's compiler process, started on first use. Each program reads the disk afresh. */
export class Engine {
  private running: API | undefined;
  /** It costs a round trip for each file, so it starts only when a path calls for it. */
  private servesFiles = false;

  get api(): API {
    return (this.running ??= new API({
      cwd: toEngine(process.cwd()),
      fs: this.servesFiles ? STAND_IN_FILES : undefined,
    }));
  }

  open({ roots, options, references, overlays, redirects = [] }: ProgramRequest): OpenProgram {
    const moduleResolver = redirects.length
      ? this.api.createModuleResolver(options, {
          moduleResolutions: { fallback: 'resolve', entries: redirects },
        })
      : undefined;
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
      snapshot.dispose();
      moduleResolver?.dispose();
    };
    return { program: snapshot.operation.createdPrograms[0], dispose };
  }

  /** Runs work that uses the process. Where that has died, the next use starts a new one. */
  guard<T>(file: string, work: () => T): T {
    if (needsStandIn(file) && !this.servesFiles) {
      this.close();
      this.servesFiles = true;
    }
    try {
      return work();
    } catch (error) {
      if (error instanceof FatalProblem || this.isAlive()) throw error;
      this.close();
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
    try {
      api?.close();
    } catch {
      // It is dead already, which is all that closing is for.
    }
  }
}
