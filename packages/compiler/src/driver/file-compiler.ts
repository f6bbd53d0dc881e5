// Compiles the calls in one file. It tries the small program first, and a larger program only where
// that could change the result. `ProgramMode` describes the three sizes.
import { dirname } from 'node:path';
import { DependencyTracker } from '../cache/dependency-tracker.js';
import { findNearestManifest } from '../cache/manifest.js';
import { type Diagnostic, getLineAndColumn, isError } from '../diagnostics/diagnostic.js';
import type { Engine } from '../engine/engine.js';
import { createProgramRequest, type ProgramMode } from '../engine/program-request.js';
import type { Project, ProjectFinder, TsConfig } from '../engine/project.js';
import { SourceLoader } from '../engine/source-loader.js';
import { findCalls, type FoundCall } from '../find/calls.js';
import { getProgramName } from '../find/library.js';
import { loadsByRequire } from '../find/module-kind.js';
import { generateClassicTypedefs } from '../read/commands/classic.js';
import type { ModuleRequest } from '../read/commands/thunk.js';
import { Reader } from '../read/context/reader.js';
import { readIdentity } from '../read/settings/identity.js';
import type { ProgramIdentity } from '../schema/commands/build-schema.js';
import type { SpanDiagnostic } from '../schema/support/diagnostics.js';
import { hasTypeSyntax } from '../syntax/nodes.js';
import { compileCall } from './call.js';
import type { Compilation, CompileInput, CompilerOptions } from './compilation.js';
import { hasDocComments } from './file-syntax.js';
import { countUnresolvedNames, needsWholeProgram } from './unresolved-names.js';

/** What one program gave. */
type ProgramResult = Omit<Compilation, 'dependencies' | 'watchFiles'>;

interface Attempt {
  result: ProgramResult;
  /** How many of the names that the calls depend on do not resolve. */
  unresolvedCount: number;
}

/**
 * A library's types import whatever they need, apart from Node's types, which are always loaded.
 */
const LIBRARY_CONFIG: TsConfig = {
  options: { types: [], lib: [], customConditions: ['node'] },
  fileNames: [],
};

function hasFailed({ result }: Attempt): boolean {
  return result.diagnostics.some(isError);
}

/**
 * A library gives the program its own name and version. Picking one export makes that export the
 * name.
 */
function getModuleIdentity(
  { library, pick }: ModuleRequest,
  fileIdentity: ProgramIdentity,
): ProgramIdentity {
  const identity = library
    ? { name: getProgramName(library), ...(library.version && { programVersion: library.version }) }
    : fileIdentity;
  return { ...identity, name: pick?.at(-1) ?? identity.name };
}

export class FileCompiler {
  /**
   * The author's file: the module if the input is a generated entry, and otherwise the input
   * itself.
   */
  private readonly authoredFile: string;
  private readonly moduleRequest: ModuleRequest | undefined;
  private readonly project: Project;
  private readonly identity: ProgramIdentity;
  /**
   * Kept apart because finding the name may read the built program, which a host must not watch.
   */
  private readonly identityTracker = new DependencyTracker();
  private readonly sources: SourceLoader;

  constructor(
    private readonly input: CompileInput,
    private readonly options: CompilerOptions,
    private readonly engine: Engine,
    projects: ProjectFinder,
    private readonly tracker: DependencyTracker,
  ) {
    const { file, text, module, host } = input;
    this.authoredFile = module ?? file;
    this.moduleRequest = module ? (options.moduleRequest ?? {}) : undefined;
    // A library that the user names on the command line is not part of the working folder's
    // project.
    const isStandaloneLibrary = !!this.moduleRequest?.library && !options.tsconfig;
    this.project = isStandaloneLibrary
      ? { folder: dirname(file), config: LIBRARY_CONFIG }
      : projects.findProject(this.authoredFile, host, tracker);
    const identity = readIdentity(this.authoredFile, this.identityTracker);
    this.identity = this.moduleRequest ? getModuleIdentity(this.moduleRequest, identity) : identity;
    // Unlike the other files behind the identity, package.json belongs among the watched files.
    findNearestManifest(this.authoredFile, tracker);
    this.sources = new SourceLoader(file, text, !!options.flow, tracker);
  }

  compile(): Compilation {
    const { tracker } = this;
    const smallResult = this.trySmallProgram();
    // The small program has loaded the file's imports. The whole project would add unrelated files.
    const watchFiles = tracker.files;
    const result = smallResult ?? this.compileInWholeProject();
    tracker.merge(this.identityTracker);
    return { ...result, dependencies: tracker, watchFiles };
  }

  /** Returns undefined if the rest of the project could change the result. */
  private trySmallProgram(): ProgramResult | undefined {
    return this.withProgram('small', (found, reader) => {
      if (this.options.wholeProgram || needsWholeProgram(found, reader)) return undefined;
      const result = this.compileCalls(found, reader);
      return reader.needsWholeProgram || reader.hasUnresolvedName ? undefined : result;
    });
  }

  private compileInWholeProject(): ProgramResult {
    const whole = this.attempt('whole');
    // With no tsconfig, the lenient program adds only the DOM. That is slow to load, so it is worth
    // trying only after an error.
    const mayImprove = whole.unresolvedCount > 0 && (!!this.project.config || hasFailed(whole));
    if (!mayImprove) return whole.result;
    const lenient = this.attempt('lenient');
    const isBetter =
      lenient.unresolvedCount < whole.unresolvedCount || (hasFailed(whole) && !hasFailed(lenient));
    return (isBetter ? lenient : whole).result;
  }

  private attempt(mode: ProgramMode): Attempt {
    return this.withProgram(mode, (found, reader) => ({
      result: this.compileCalls(found, reader),
      unresolvedCount: countUnresolvedNames(found, reader),
    }));
  }

  private withProgram<T>(mode: ProgramMode, work: (found: FoundCall[], reader: Reader) => T): T {
    const { engine, sources } = this;
    const request = createProgramRequest(this.authoredFile, this.project, mode, this.tracker);
    const { program, dispose } = sources.open(engine, request);
    try {
      const reader = new Reader(program, sources, engine.api);
      const found = findCalls(reader);
      // A classic call needs typedefs after the file's text, which only a new program can see.
      const mustReopen = sources.appendOnce(() => generateClassicTypedefs(found, reader));
      return mustReopen ? this.withProgram(mode, work) : work(found, reader);
    } finally {
      dispose();
    }
  }

  private compileCalls(found: FoundCall[], reader: Reader): ProgramResult {
    const { identity, moduleRequest } = this;
    const context = { reader, identity, moduleRequest, words: this.options.words };
    const results = found.map((call) => compileCall(call, context));
    return {
      calls: results.map(({ call }) => call),
      diagnostics: this.toDiagnostics(results.flatMap(({ diagnostics }) => diagnostics)),
      isCommonJs: loadsByRequire(reader),
      hasTypes: hasTypeSyntax(reader.sourceFile),
      hasDocComments: hasDocComments(reader.sourceFile),
      lacksTypes: reader.hasUnannotatedParam,
    };
  }

  /**
   * Adds lines and columns, sorts by position, and drops the duplicates from commands that share a
   * type.
   */
  private toDiagnostics(collected: SpanDiagnostic[]): Diagnostic[] {
    const { file, module } = this.input;
    const unique = new Map<string, Diagnostic>();
    for (const { severity, message, fix, span: reported } of collected) {
      // The author has never seen a generated entry, so its diagnostics point at the top of the
      // module.
      const span =
        module && reported.file === file ? { file: module, offset: 0, length: 0 } : reported;
      const position = getLineAndColumn(this.sources.getText(span.file), span.offset);
      const key = `${span.file} ${span.offset} ${message}`;
      unique.set(key, { severity, message, fix, ...span, ...position });
    }
    return [...unique.values()].toSorted(
      (a, b) => a.file.localeCompare(b.file) || a.offset - b.offset,
    );
  }
}
