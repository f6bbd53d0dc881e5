import { type Call, compileCall } from './call.js';
import {
  type Diagnostic,
  FatalProblem,
  fatalDiagnostic,
  isError,
  locate,
  withoutBom,
} from '../diagnostic.js';
import { Engine } from '../engine/engine.js';
import { Projects, type Reach } from '../engine/project.js';
import { Sources } from '../engine/sources.js';
import { Consulted, readText } from '../files.js';
import { identityOf } from '../read/identity.js';
import { findCalls } from '../find/calls.js';
import { loadsByRequire } from '../find/module-kind.js';
import { classicTypedefs } from '../read/classic.js';
import { Reader } from '../read/reader.js';
import { hasTypeSyntax } from '../read/syntax.js';
import type { Finding } from '../schema/findings.js';

export interface CompilerOptions {
  tsconfig?: string;
  flow?: boolean;
}

export interface Compilation {
  calls: Call[];
  diagnostics: Diagnostic[];
  consulted: Consulted;
  /** The file loads other modules with `require`. */
  isCommonJs?: boolean;
  /** The file has type annotations. */
  hasTypes?: boolean;
  /** Some parameter of a program has none. */
  lacksTypes?: boolean;
}

/** Reads schemas from source files. One serves a whole build, on one compiler process. */
export class Compiler {
  readonly engine = new Engine();
  private projects: Projects;

  constructor(private readonly options: CompilerOptions = {}) {
    this.projects = new Projects(this.engine, options.tsconfig);
  }

  /** Call it when files may have changed. */
  refresh(tsconfig = this.options.tsconfig): void {
    this.projects = new Projects(this.engine, tsconfig);
  }

  close(): void {
    this.engine.close();
  }

  /** @param module The file that `text` is a generated entry for, which lends it its name */
  compile(file: string, text: string, module?: string): Compilation {
    const consulted = new Consulted();
    try {
      return this.engine.guard(file, () =>
        this.compileFile(file, withoutBom(text), module, consulted),
      );
    } catch (error) {
      if (!(error instanceof FatalProblem)) throw error;
      consulted.probe(error.file);
      const source = error.file === file ? withoutBom(text) : readText(error.file);
      return { calls: [], diagnostics: [fatalDiagnostic(error, source)], consulted };
    } finally {
      if (module) consulted.files.delete(file);
    }
  }

  /** Reads in the smallest program, and again in a larger one wherever that could change the result. */
  private compileFile(
    file: string,
    text: string,
    module: string | undefined,
    consulted: Consulted,
  ): Compilation {
    const project = this.projects.of(module ?? file, consulted);
    const identity = identityOf(module ?? file, consulted);
    const sources = new Sources(file, text, !!this.options.flow, consulted);

    const attempt = (reach: Reach): Compilation => {
      const { program, dispose } = sources.open(this.engine, project, reach);
      try {
        const reader = new Reader(program, sources, this.engine.api);
        const found = findCalls(reader);
        if (sources.appendOnce(() => classicTypedefs(found, reader))) return attempt(reach);

        const results = found.map((call) => compileCall(call, identity, !!module, reader));
        const diagnostics = toDiagnostics(
          results.flatMap(({ findings }) => findings),
          sources,
          module,
        );
        const failed = diagnostics.some(isError);
        if (reach === 'lean' && (reader.isUnsure || reader.metUnresolved)) return attempt('full');
        if (failed && reader.metUnresolved) {
          if (reach === 'full') return attempt('whole');
          sources.noteMissingImports(program);
        }
        const calls = results.map(({ call }) => call);
        return {
          calls,
          diagnostics,
          consulted,
          isCommonJs: loadsByRequire(reader.sourceFile),
          hasTypes: hasTypeSyntax(reader.sourceFile),
          lacksTypes: reader.metUnannotated,
        };
      } finally {
        dispose();
      }
    };
    return attempt('lean');
  }
}

/** In the order of the source, and once each: commands may share a type. */
function toDiagnostics(
  findings: Finding[],
  sources: Sources,
  module: string | undefined,
): Diagnostic[] {
  const unique = new Map<string, Diagnostic>();
  for (const { severity, message, fix, place: at } of findings) {
    // The author of a module has never seen the entry that was generated for it.
    const place = module && at.file === sources.file ? { file: module, offset: 0, length: 0 } : at;
    const position = locate(sources.textOf(place.file), place.offset);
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
