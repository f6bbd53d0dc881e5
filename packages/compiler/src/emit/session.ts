// The compiler as a host uses it: a file's text goes in, and the same text comes out with a schema
// inlined in each call. One session serves all the builds of one host.
import MagicString from 'magic-string';
import type { Call } from '../driver/call.js';
import type { Compilation, CompilerOptions } from '../driver/compilation.js';
import { Compiler } from '../driver/compiler.js';
import type { HostConfig } from '../engine/project.js';
import { CallDetector } from '../find/detect.js';
import { FatalError, toFatalDiagnostic, isError } from '../diagnostics/diagnostic.js';
import { isDeclarationFile, readText, SOURCE_FILE, withoutBom } from '../support/files.js';
import { DependencyTracker } from '../cache/dependency-tracker.js';
import { isFlow } from '../flow/pragma.js';
import { lowerEnums, stripFlow } from '../flow/strip.js';
import { printSchemaArguments } from './print-schema.js';
import { chooseCompilation } from './stripped-text.js';
import { CompilationCache } from './compilation-cache.js';
import { addFeatures, type FeatureLocator } from './features.js';

export interface TransformResult extends Compilation {
  /** Absent if there is an error, or if the text needs no change. */
  output?: { code: string; map(): string };
}

export interface TransformOptions {
  /** If the text is a generated entry, the module that it was generated for. */
  module?: string;
  /** Given where the runtime is trimmed, so that each call imports its own features. */
  locateFeature?: FeatureLocator;
  /** Returns code to put before a call's schema, on one line, such as `findOther() ?? `. */
  printSchemaPrefix?: (call: Call) => string;
}

export class Session {
  readonly compiler: Compiler;
  private readonly cache = new CompilationCache();
  private host: HostConfig = {};
  private detector: CallDetector;

  constructor(private readonly options: CompilerOptions = {}) {
    this.compiler = new Compiler(options);
    this.detector = new CallDetector({ tsconfig: options.tsconfig });
  }

  /** Call this at the start of each build, with what the host knows about the project. */
  refresh(host = this.host): void {
    this.host = host;
    this.detector = new CallDetector({ ...host, tsconfig: this.options.tsconfig ?? host.tsconfig });
    this.cache.acknowledge();
  }

  /** The files whose last transform is out of date. They stay listed until the next `refresh`. */
  outdated(): string[] {
    return this.cache.outdated();
  }

  /** Compiles exactly this text, with no cache and no comparison with the file on disk. */
  compile(file: string, text: string, module?: string): Compilation {
    return this.compiler.compile(file, text, module, this.host);
  }

  close(): void {
    this.compiler.close();
  }

  /**
   * A cheap test of the name and text, which keeps files that cannot call zeroarg away from the
   * engine.
   */
  mayCall(file: string, text: string): boolean {
    return SOURCE_FILE.test(file) && !isDeclarationFile(file) && this.detector.mayCall(file, text);
  }

  transform(
    file: string,
    hostText: string,
    { module, locateFeature, printSchemaPrefix }: TransformOptions = {},
  ): TransformResult {
    const text = withoutBom(hostText);
    const result: Compilation = this.mayCall(file, text)
      ? this.cache.get(file, JSON.stringify([text, module, this.host]), () =>
          this.compileAsWritten(file, text, module),
        )
      : { calls: [], diagnostics: [], dependencies: new DependencyTracker(), watchFiles: [] };
    if (result.diagnostics.some(isError)) return result;

    const edits = new MagicString(text);
    for (const call of result.calls)
      if (call.schema)
        edits.appendLeft(
          call.insertAt,
          printSchemaArguments(call, call.schema, printSchemaPrefix?.(call)),
        );
    if (locateFeature) addFeatures(edits, result.calls, !!result.isCommonJs, locateFeature);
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
   * Compiles the host's text, and also the file on disk if an earlier plugin has changed the text.
   */
  private compileAsWritten(file: string, text: string, module: string | undefined): Compilation {
    const fromHost = this.compile(file, text, module);
    const onDisk = readText(file);
    const needsSchemas = fromHost.calls.some(({ argumentCount }) => argumentCount < 3);
    if (onDisk === undefined || onDisk === text || !needsSchemas) return fromHost;
    return chooseCompilation(fromHost, this.compile(file, onDisk), file, onDisk);
  }
}
