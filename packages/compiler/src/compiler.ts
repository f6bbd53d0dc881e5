import type { Schema } from '@zeroarg/runtime/schema.js';
import { isSpreadElement, isTypeNode, SyntaxKind } from 'typescript/ast';
import { type Diagnostic, FatalProblem, isError, locate, withoutBom } from './diagnostic.js';
import { Engine } from './engine/engine.js';
import { Projects, type Reach } from './engine/project.js';
import { Sources } from './engine/sources.js';
import { Consulted, readText } from './files.js';
import { identityOf } from './identity.js';
import { type FoundCall, findCalls, type KnownSettings, readSettings } from './read/calls.js';
import { classicFunction, classicTypedefs, readClassic } from './read/classic.js';
import { readSignature } from './read/commands.js';
import { Reader } from './read/reader.js';
import { isInlineFunction, resultOf, walk } from './read/syntax.js';
import { buildSchema } from './schema/build.js';
import { type Finding, Findings } from './schema/findings.js';

export interface CompilerOptions {
  tsconfig?: string;
  flow?: boolean;
}

export interface Call {
  kind: FoundCall['kind'];
  /** Offsets in the text, after any byte-order mark. `end` is past the closing parenthesis. */
  start: number;
  end: number;
  /** Where the last argument ends. */
  insertAt: number;
  argumentCount: number;
  /** Of an inline function, to tell whether two texts hold the same call. */
  parameterCount: number | undefined;
  settings: KnownSettings;
  /** It may have more than a scalar to print. */
  returnsData: boolean;
  /** Absent where the call already has one, or has an error. */
  schema?: Schema;
}

export interface Compilation {
  calls: Call[];
  diagnostics: Diagnostic[];
  consulted: Consulted;
  /** The file has type annotations. */
  hasTypes: boolean;
  /** Some parameter of a program has none. */
  lacksTypes: boolean;
}

const REACHES: Reach[] = ['lean', 'full', 'whole'];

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
      return {
        calls: [],
        diagnostics: [fatalDiagnostic(error, source)],
        consulted,
        hasTypes: false,
        lacksTypes: false,
      };
    } finally {
      if (module) consulted.files.delete(file);
    }
  }

  private compileFile(
    file: string,
    text: string,
    module: string | undefined,
    consulted: Consulted,
  ): Compilation {
    const project = this.projects.of(module ?? file, consulted);
    const identity = identityOf(module ?? file, consulted);
    const sources = new Sources(file, text, !!this.options.flow, consulted);
    let hasTypedefs = false;

    const attempt = (reach: Reach): Compilation => {
      const { program, dispose } = sources.open(this.engine, project, reach);
      try {
        const reader = new Reader(program, sources);
        const found = findCalls(reader);
        const classics = found.map((call) => classicFunction(call, reader));
        const typedefs = hasTypedefs
          ? ''
          : classics.map((fn) => (fn ? classicTypedefs(fn, reader) : '')).join('');
        if (typedefs) {
          sources.append(typedefs);
          hasTypedefs = true;
          return attempt(reach);
        }

        const diagnostics = new Map<string, Diagnostic>();
        const calls = found.map((call, index): Call => {
          const findings = new Findings();
          const { arguments: given } = call.node;
          const [thunk, settings] = given;
          const place = reader.placeOf(call.node);
          const classic = classics[index];
          let schema: Schema | undefined;
          if (!thunk || given.some(isSpreadElement)) {
            findings.error(
              place,
              `${call.kind} needs its thunk and settings written in the call`,
              `write ${call.kind}(() => yourFunction)`,
            );
          } else if (given.length < 3) {
            const signature = classic
              ? readClassic(classic, reader)
              : readSignature(thunk, !!module, reader);
            schema = buildSchema(signature, identity, !!classic, findings);
          }
          for (const finding of findings.list) {
            // The author of a module has never seen the entry that was generated for it.
            const isGenerated = module && finding.place.file === file;
            const moved = isGenerated
              ? { ...finding, place: { file: module, offset: 0, length: 0 } }
              : finding;
            const diagnostic = toDiagnostic(moved, sources);
            diagnostics.set(JSON.stringify(diagnostic), diagnostic);
          }
          const result = thunk && resultOf(thunk);
          const last = sources.placeOf(sources.root, given.end - 1, given.end);
          return {
            kind: call.kind,
            start: place.offset,
            end: place.offset + place.length,
            insertAt: given.hasTrailingComma ? last.offset : place.offset + place.length - 1,
            argumentCount: given.length,
            parameterCount:
              result && isInlineFunction(result)
                ? result.parameters.filter((each) => !/^this\b/.test(each.getText())).length
                : undefined,
            settings: readSettings(settings, reader),
            returnsData: reader.metDataResult,
            schema: findings.list.some(({ severity }) => severity === 'error') ? undefined : schema,
          };
        });

        const further = REACHES[REACHES.indexOf(reach) + 1];
        const failed = [...diagnostics.values()].some(isError);
        const doubts =
          reach === 'lean'
            ? reader.isUnsure || reader.metUnresolved
            : reader.metUnresolved && failed;
        if (further && doubts) return attempt(further);
        if (reader.metUnresolved && failed) sources.noteMissingImports(program);
        let hasTypes = false;
        walk(
          reader.sourceFile,
          (node) =>
            void (hasTypes ||= isTypeNode(node) && node.parent.kind !== SyntaxKind.HeritageClause),
        );
        return {
          calls,
          diagnostics: [...diagnostics.values()],
          consulted,
          hasTypes,
          lacksTypes: reader.metUnannotated,
        };
      } finally {
        dispose();
      }
    };
    return attempt('lean');
  }
}

function toDiagnostic({ severity, message, fix, place }: Finding, sources: Sources): Diagnostic {
  return { severity, message, fix, ...place, ...locate(sources.textOf(place.file), place.offset) };
}

export function fatalDiagnostic(
  { message, fix, file, offset }: FatalProblem,
  text = '',
): Diagnostic {
  return { severity: 'error', message, fix, file, offset, length: 1, ...locate(text, offset) };
}
