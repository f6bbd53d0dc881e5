// What a host needs: a file's text in, the same text with its schemas out.
import MagicString from 'magic-string';
import { type Compilation, Compiler, type CompilerOptions } from '../driver/compiler.js';
import type { HostConfig } from '../engine/project.js';
import { CallDetector } from '../find/detect.js';
import { FatalError, toFatalDiagnostic, isError } from '../diagnostics/diagnostic.js';
import { isDeclarationFile, readText, SOURCE_FILE, withoutBom } from '../support/files.js';
import { DependencyTracker } from '../cache/dependency-tracker.js';
import { isFlow } from '../flow/pragma.js';
import { lowerEnums, stripFlow } from '../flow/strip.js';
import { printSchemaArguments } from './print-schema.js';
import { CompilationCache } from './compilation-cache.js';
import { addParts, type PartLocator } from './parts.js';

export interface TransformResult extends Compilation {
  /** Absent where there is an error, or nothing to change. */
  output?: { code: string; map(): string };
}

export interface TransformOptions {
  /** The file that the text is a generated entry for. */
  module?: string;
  /** Given where the runtime is trimmed, so that each call imports its own parts. */
  locatePart?: PartLocator;
}

export class Session {
  readonly compiler: Compiler;
  private readonly memory = new CompilationCache();
  private host: HostConfig = {};
  private detector: CallDetector;

  constructor(private readonly options: CompilerOptions = {}) {
    this.compiler = new Compiler(options);
    this.detector = new CallDetector({ tsconfig: options.tsconfig });
  }

  /** Call it at the start of each build, with what the host knows of the project. */
  refresh(host = this.host): void {
    this.host = host;
    this.detector = new CallDetector({ ...host, tsconfig: this.options.tsconfig ?? host.tsconfig });
    this.memory.acknowledge();
  }

  /** The files whose last transform no longer holds. They stay listed until the next `refresh`. */
  outdated(): string[] {
    return this.memory.outdated();
  }

  /** Of the text as it is, and never from memory. */
  compile(file: string, text: string, module?: string): Compilation {
    return this.compiler.compile(file, text, module, this.host);
  }

  close(): void {
    this.compiler.close();
  }

  mayCall(file: string, text: string): boolean {
    return SOURCE_FILE.test(file) && !isDeclarationFile(file) && this.detector.mayCall(file, text);
  }

  transform(
    file: string,
    given: string,
    { module, locatePart }: TransformOptions = {},
  ): TransformResult {
    const text = withoutBom(given);
    const result: Compilation = this.mayCall(file, text)
      ? this.memory.get(file, JSON.stringify([text, module, this.host]), () =>
          this.compileAsWritten(file, text, module),
        )
      : { calls: [], diagnostics: [], dependencies: new DependencyTracker(), watchFiles: [] };
    if (result.diagnostics.some(isError)) return result;

    const edits = new MagicString(text);
    for (const call of result.calls)
      if (call.schema) edits.appendLeft(call.insertAt, printSchemaArguments(call, call.schema));
    if (locatePart) addParts(edits, result.calls, !!result.isCommonJs, locatePart);
    const hasFlow = isFlow(file, text, !!this.options.flow);
    if (!hasFlow && !edits.hasChanged()) return result;
    try {
      if (hasFlow) lowerEnums(file, edits);
      const code = hasFlow ? stripFlow(file, edits.toString()) : edits.toString();
      const map = (): string =>
        edits.generateMap({ source: file, includeContent: true, hires: 'boundary' }).toString();
      return { ...result, output: { code, map } };
    } catch (error) {
      if (error instanceof FatalError)
        return { ...result, diagnostics: [toFatalDiagnostic(error, text)] };
      throw error;
    }
  }

  /**
   * An earlier plugin may have changed the text. While that keeps its types and comments it is the
   * truth; once they are stripped, the schemas come from the file on disk.
   */
  private compileAsWritten(file: string, text: string, module: string | undefined): Compilation {
    const given = this.compile(file, text, module);
    const onDisk = readText(file);
    if (
      onDisk === undefined ||
      onDisk === text ||
      given.calls.every(({ argumentCount }) => argumentCount > 2)
    )
      return given;
    const written = this.compile(file, onDisk);
    const lostComments = onDisk.includes('/**') && !text.includes('/**');
    if (!(written.hasTypes && !given.hasTypes) && !lostComments) return given;
    if (written.diagnostics.some(isError)) return written;

    const outline = ({ calls }: Compilation): string =>
      calls.map(({ kind, parameterCount }) => `${kind} ${parameterCount}`).join();
    if (outline(given) === outline(written)) {
      return {
        ...written,
        isCommonJs: given.isCommonJs,
        calls: given.calls.map((call, index) => ({
          ...call,
          schema: written.calls[index]?.schema,
          parts: written.calls[index]?.parts ?? call.parts,
        })),
      };
    }
    const problem = new FatalError(
      "another plugin stripped this file's types and changed its calls before zeroarg saw it",
      'put the zeroarg plugin first',
      file,
      written.calls[0]?.start,
    );
    return { ...written, diagnostics: [toFatalDiagnostic(problem, onDisk)] };
  }
}
