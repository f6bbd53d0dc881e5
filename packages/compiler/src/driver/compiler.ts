import { fileURLToPath } from 'node:url';
import { DependencyTracker } from '../cache/dependency-tracker.js';
import type { FileDependency } from '../cache/file-dependency.js';
import { FatalError, toFatalDiagnostic } from '../diagnostics/diagnostic.js';
import { Engine } from '../engine/engine.js';
import { type HostConfig, ProjectFinder } from '../engine/project.js';
import { withoutBom } from '../support/files.js';
import { JOBS_FILE, NON_NODE_RUNTIME, runInNode } from '../support/node-subprocess.js';
import type { Compilation, CompileInput, CompilerOptions } from './compilation.js';
import { FileCompiler } from './file-compiler.js';

/** `Compiler.compile` as a job for a child process, with only JSON data going in and out. */
export type CompileJob = (
  input: CompileInput,
  options: CompilerOptions,
) => Omit<Compilation, 'dependencies'> & { dependencies: FileDependency[] };

/**
 * Reads schemas from source files. One instance serves a whole build, with one TypeScript process.
 */
export class Compiler {
  readonly engine: Engine;
  private readonly projects: ProjectFinder;

  constructor(private readonly options: CompilerOptions = {}) {
    this.engine = new Engine(!options.oneShot);
    this.projects = new ProjectFinder(this.engine, options.tsconfig);
  }

  close(): void {
    this.engine.close();
  }

  /** See `CompileInput` for the parameters. */
  compile(file: string, text: string, module?: string, host: HostConfig = {}): Compilation {
    if (NON_NODE_RUNTIME) return this.compileInNode({ file, text, module, host });

    const { engine, projects, options } = this;
    const input = { file, text: withoutBom(text), module, host };
    const tracker = new DependencyTracker();
    const compileFile = (): Compilation =>
      new FileCompiler(input, options, engine, projects, tracker).compile();
    try {
      return engine.withTracker(tracker, () => engine.withCrashRecovery(file, compileFile));
    } catch (error) {
      if (!(error instanceof FatalError)) throw error;
      // The file is read even if its text is at hand, so that correcting it makes this result
      // stale.
      const onDisk = tracker.readFile(error.file);
      const diagnostics = [toFatalDiagnostic(error, error.file === file ? input.text : onDisk)];
      return { calls: [], diagnostics, dependencies: tracker, watchFiles: tracker.files };
    }
  }

  private compileInNode(input: CompileInput): Compilation {
    const script = fileURLToPath(new URL(JOBS_FILE, import.meta.url));
    const compilation = runInNode<CompileJob>(script, 'compile', input, this.options);
    return { ...compilation, dependencies: new DependencyTracker(compilation.dependencies) };
  }
}
