import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Call, type CallOptions, compileCall } from './call.js';
import {
  type Diagnostic,
  FatalError,
  toFatalDiagnostic,
  isError,
  getLineAndColumn,
} from '../diagnostics/diagnostic.js';
import { withoutBom } from '../support/files.js';
import type { FileDependency } from '../cache/file-dependency.js';
import { Engine } from '../engine/engine.js';
import { type TsConfig, type HostConfig, ProjectFinder } from '../engine/project.js';
import { type ProgramMode, createProgramRequest } from '../engine/program-request.js';
import { SourceLoader } from '../engine/source-loader.js';
import { DependencyTracker } from '../cache/dependency-tracker.js';
import { findNearestManifest } from '../cache/manifest.js';
import { readIdentity } from '../read/settings/identity.js';
import { findCalls, type FoundCall } from '../find/calls.js';
import { loadsByRequire } from '../find/module-kind.js';
import { generateClassicTypedefs } from '../read/commands/classic.js';
import { Reader } from '../read/context/reader.js';
import { hasTypeSyntax } from '../syntax/nodes.js';
import type { SpanDiagnostic } from '../schema/support/diagnostics.js';
import { runInNode, JOBS_FILE, NON_NODE_RUNTIME } from '../support/node-subprocess.js';
import { needsWholeProgram, countUnresolvedNames } from './unresolved-names.js';

export interface CompilerOptions extends CallOptions {
  tsconfig?: string;
  flow?: boolean;
  /** Nothing is cached or watched, so `consulted` need not hold what only the engine tried. */
  oneShot?: boolean;
  /** Never trust a smaller program than the project's whole. Tests compare the two. */
  wholeProgram?: boolean;
}

export interface Compilation {
  calls: Call[];
  diagnostics: Diagnostic[];
  dependencies: DependencyTracker;
  /** The files among those that are this file's imports and configs, which a host should watch. */
  watchFiles: string[];
  /** The file loads other modules with `require`. */
  isCommonJs?: boolean;
  /** The file has type annotations. */
  hasTypes?: boolean;
  /** Some parameter of a program has none. */
  lacksTypes?: boolean;
}

/** `Compiler.compile` as a job for a child process, with only JSON data going in and out. */
export type CompileJob = (job: {
  options: CompilerOptions;
  file: string;
  text: string;
  module?: string;
  host: HostConfig;
}) => Omit<Compilation, 'dependencies'> & { dependencies: FileDependency[] };

/** What one program gave. */
interface Attempt {
  result: Pick<Compilation, 'calls' | 'diagnostics' | 'isCommonJs' | 'hasTypes' | 'lacksTypes'>;
  /** How many of the names that bear on it lead nowhere. */
  unresolved: number;
}

/** A library's types import what they need, but for Node's, which are always loaded. */
const LIBRARY_CONFIG: TsConfig = {
  options: { types: [], lib: [], customConditions: ['node'] },
  fileNames: [],
};

function hasFailed({ result }: Attempt): boolean {
  return result.diagnostics.some(isError);
}

/** Reads schemas from source files. One serves a whole build, on one compiler process. */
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

  /** @param module The file that `text` is a generated entry for, which lends it its name */
  compile(file: string, text: string, module?: string, host: HostConfig = {}): Compilation {
    if (NON_NODE_RUNTIME) {
      const script = fileURLToPath(new URL(JOBS_FILE, import.meta.url));
      const job = { options: this.options, file, text, module, host };
      const compilation = runInNode<CompileJob>(script, 'compile', job);
      return { ...compilation, dependencies: new DependencyTracker(compilation.dependencies) };
    }
    const consulted = new DependencyTracker();
    try {
      return this.engine.withTracker(consulted, () =>
        this.engine.withCrashRecovery(file, () =>
          this.compileFile(file, withoutBom(text), module, host, consulted),
        ),
      );
    } catch (error) {
      if (!(error instanceof FatalError)) throw error;
      const onDisk = consulted.readFile(error.file);
      const diagnostics = [
        toFatalDiagnostic(error, error.file === file ? withoutBom(text) : onDisk),
      ];
      return { calls: [], diagnostics, dependencies: consulted, watchFiles: consulted.files };
    }
  }

  /** Reads in the smallest program, and again in a larger one wherever that could change the result. */
  private compileFile(
    file: string,
    text: string,
    module: string | undefined,
    host: HostConfig,
    consulted: DependencyTracker,
  ): Compilation {
    // A library that is named is no part of the project in the working folder.
    const isApart = !!module && !!this.options.moduleRequest?.library && !this.options.tsconfig;
    const project = isApart
      ? { folder: dirname(file), config: LIBRARY_CONFIG }
      : this.projects.findProject(module ?? file, host, consulted);
    // It may read the built program, which is no source.
    const ofIdentity = new DependencyTracker();
    const identity = readIdentity(module ?? file, ofIdentity);
    findNearestManifest(module ?? file, consulted);
    const sources = new SourceLoader(file, text, !!this.options.flow, consulted);

    const inProgram = <T>(
      reach: ProgramMode,
      work: (found: FoundCall[], reader: Reader) => T,
    ): T => {
      const request = createProgramRequest(module ?? file, project, reach, consulted);
      const { program, dispose } = sources.open(this.engine, request);
      try {
        const reader = new Reader(program, sources, this.engine.api);
        const found = findCalls(reader);
        const hasGrown = sources.appendOnce(() => generateClassicTypedefs(found, reader));
        return hasGrown ? inProgram(reach, work) : work(found, reader);
      } finally {
        dispose();
      }
    };
    const read = (found: FoundCall[], reader: Reader): Attempt['result'] => {
      const results = found.map((call) =>
        compileCall(call, identity, !!module, this.options, reader),
      );
      const findings = results.flatMap((each) => each.findings);
      return {
        calls: results.map(({ call }) => call),
        diagnostics: toDiagnostics(findings, sources, module),
        isCommonJs: loadsByRequire(reader.sourceFile),
        hasTypes: hasTypeSyntax(reader.sourceFile),
        lacksTypes: reader.hasUnannotatedParam,
      };
    };
    const attempt = (reach: ProgramMode): Attempt =>
      inProgram(reach, (found, reader) => ({
        result: read(found, reader),
        unresolved: countUnresolvedNames(found, reader),
      }));
    const readWhole = (): Attempt['result'] => {
      const own = attempt('whole');
      // With no config the program is lenient already, but for the DOM, which is slow to load.
      if (!own.unresolved || !(project.config || hasFailed(own))) return own.result;
      const lenient = attempt('lenient');
      const isBetter =
        lenient.unresolved < own.unresolved || (hasFailed(own) && !hasFailed(lenient));
      return (isBetter ? lenient : own).result;
    };

    const small = inProgram('small', (found, reader) => {
      if (this.options.wholeProgram || needsWholeProgram(found, reader)) return undefined;
      const result = read(found, reader);
      return reader.needsWholeProgram || reader.hasUnresolvedName ? undefined : result;
    });
    const imported = consulted.files;
    const result = small ?? readWhole();
    consulted.merge(ofIdentity);
    return { ...result, dependencies: consulted, watchFiles: imported };
  }
}

/** In the order of the source, and once each: commands may share a type. */
function toDiagnostics(
  findings: SpanDiagnostic[],
  sources: SourceLoader,
  module: string | undefined,
): Diagnostic[] {
  const unique = new Map<string, Diagnostic>();
  for (const { severity, message, fix, span: at } of findings) {
    // The author of a module has never seen the entry that was generated for it.
    const place = module && at.file === sources.file ? { file: module, offset: 0, length: 0 } : at;
    const position = getLineAndColumn(sources.getText(place.file), place.offset);
    unique.set(`${place.file} ${place.offset} ${message}`, {
      severity,
      message,
      fix,
      ...place,
      ...position,
    });
  }
  return [...unique.values()].toSorted(
    (a, b) => a.file.localeCompare(b.file) || a.offset - b.offset,
  );
}
