// Bundles a program, or a module as a program, in memory.
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import {
  type CompilerOptions,
  DependencyTracker,
  type Diagnostic,
  type Engine,
  isError,
  isFlow,
  generateModuleEntry,
  Session,
  type TransformResult,
  type TransformOptions,
  withoutBom,
} from '@zeroarg/compiler';
import {
  DECLARGS_IMPORT,
  isDependency,
  isExternal,
  isZeroargFile,
  onSourceFile,
  partFile,
  provideRuntime,
  toLoadResult,
} from '@zeroarg/unplugin';
import type * as Esbuild from 'esbuild';
import { createResolver, type Resolver } from '../resolve/resolver.js';
import { reportDiagnostics } from '../support/report.js';
import { type MappedCode, composeSourceMap } from '../syntax/code.js';
import type { OutputFile } from '../support/write-files.js';
import { prepareFile } from './node-compat/prepare-file.js';

// As CommonJS it loads in half the time, since Node need not scan it for its exports.
export const esbuild: typeof Esbuild = createRequire(import.meta.url)('esbuild');

export const TARGET = { platform: 'node', target: 'node20.19' } as const;

export interface BundleOptions extends CompilerOptions {
  entry: string;
  output: string;
  esbuild: Esbuild.BuildOptions;
}

export interface Bundle {
  code: MappedCode;
  /** The files that went in, as esbuild names them. */
  sources: string[];
  /** What esbuild made beside the code, such as a style sheet. */
  assets: OutputFile[];
}

/** What one pass over the files has learnt. */
interface Pass {
  hasCall: boolean;
  diagnostics: Diagnostic[];
}

const ENTRY = 'zeroarg-entry';

export class Bundler {
  /** Every file that the last build read, even where it failed. */
  readonly inputs = new Set<string>();
  readonly session: Session;
  /** Called before a file is read. */
  onLoad?: (file: string) => void;
  private readonly context: Promise<Esbuild.BuildContext<{ write: false }>>;
  /** Replaced for each build, because it caches the tsconfigs that it reads. */
  private resolver: Resolver;
  private pass: Pass = { hasCall: false, diagnostics: [] };
  private usesGeneratedEntry = false;

  constructor(private readonly options: BundleOptions) {
    this.session = new Session(options);
    this.resolver = createResolver(options.tsconfig);
    // Let the compiler process start while esbuild does.
    void this.engine.api;
    this.context = esbuild.context({
      bundle: true,
      ...TARGET,
      // Node's own, in place of esbuild's `module`.
      conditions: ['module-sync'],
      keepNames: true,
      metafile: true,
      outfile: options.output,
      tsconfig: options.tsconfig,
      logLevel: 'silent',
      ...options.esbuild,
      entryPoints: [ENTRY],
      alias: { [ENTRY]: options.entry },
      write: false,
      plugins: [
        { name: 'zeroarg', setup: (build) => this.setup(build) },
        ...(options.esbuild.plugins ?? []),
      ],
    });
  }

  /** Prints what is wrong, and throws where the build failed. */
  async bundle(): Promise<Bundle> {
    this.session.refresh();
    this.inputs.clear();
    this.resolver = createResolver(this.options.tsconfig);
    this.usesGeneratedEntry = !!this.options.moduleRequest;
    for (;;) {
      const pass: Pass = (this.pass = { hasCall: false, diagnostics: [] });
      const result = await this.rebuild();
      const { errors, warnings } = result;
      // Only now is it known whether anything calls zeroarg.
      if (!errors.length && !pass.hasCall && !this.usesGeneratedEntry)
        this.usesGeneratedEntry = true;
      else {
        await printEsbuildMessages(warnings, 'warning');
        reportDiagnostics(pass.diagnostics, await printEsbuildMessages(errors, 'error'));
        return toBundle(result, this.options.output);
      }
    }
  }

  get engine(): Engine {
    return this.session.compiler.engine;
  }

  async close(): Promise<void> {
    this.session.close();
    await (await this.context).dispose();
    await esbuild.stop();
  }

  private async rebuild(): Promise<Esbuild.BuildResult> {
    try {
      return await (await this.context).rebuild();
    } catch (error) {
      if (Array.isArray(Object(error).errors)) return Object(error);
      throw error;
    }
  }

  private shouldCompile(file: string): boolean {
    return !isZeroargFile(file) && (!isDependency(file) || isDependency(this.options.entry));
  }

  private record(transformed: TransformResult): TransformResult {
    const { calls, watchFiles: sources, diagnostics } = transformed;
    for (const path of sources) this.inputs.add(path);
    this.pass.hasCall ||= calls.length > 0;
    this.pass.diagnostics.push(...diagnostics);
    return transformed;
  }

  private setup(build: Esbuild.PluginBuild): void {
    const { entry, moduleRequest: wanted, flow = false } = this.options;
    build.onResolve({ filter: DECLARGS_IMPORT }, () => void (this.pass.hasCall = true));
    // Our own copy is bundled, so the project need not have zeroarg installed.
    const bundlesRuntime = provideRuntime(build, {
      standalone: true,
      wasCompiled: (importer) => importer === ENTRY || this.shouldCompile(importer),
    });
    const locator = async (): Promise<TransformOptions['locatePart']> =>
      (await bundlesRuntime(dirname(entry))) ? partFile : undefined;
    build.onResolve({ filter: /^zeroarg-entry$/ }, () => {
      if (this.usesGeneratedEntry) return { path: ENTRY, namespace: ENTRY };
      // Only of a file that it finds itself, here by the alias, does esbuild read the package's `type`,
      // which decides what a default import of CommonJS is. But it finds no path that has a star.
      return entry.includes('*') ? { path: entry } : undefined;
    });
    build.onLoad({ filter: /./, namespace: ENTRY }, async () => {
      const { file, text } = generateModuleEntry(entry, this.engine, wanted?.library);
      const result = toLoadResult(
        file,
        this.record(
          this.session.transform(file, text, { module: entry, locatePart: await locator() }),
        ),
        build,
      );
      return { ...result, loader: 'js', resolveDir: dirname(entry) };
    });
    build.onLoad({ filter: /./, namespace: 'file' }, ({ path }) => {
      this.inputs.add(path);
      this.onLoad?.(path);
      return undefined;
    });
    onSourceFile(build, flow, async (file, read) => {
      if (isZeroargFile(file)) return undefined;
      const text = read();
      const transformed = this.shouldCompile(file)
        ? this.session.transform(file, text, { locatePart: await locator() })
        : this.transformDependency(file, text);
      return this.record(this.prepare(file, text, transformed));
    });
  }

  /** A package has no calls to compile. It may be published as Flow, or only still say so. */
  private transformDependency(file: string, text: string): TransformResult {
    const stripped = isFlow(file, text, false) && this.session.transform(file, text);
    return stripped && stripped.output
      ? stripped
      : { calls: [], diagnostics: [], dependencies: new DependencyTracker(), watchFiles: [] };
  }

  private prepare(file: string, text: string, transformed: TransformResult): TransformResult {
    const {
      entry,
      output,
      esbuild: { external = [] },
    } = this.options;
    if (transformed.diagnostics.some(isError)) return transformed;
    const given: MappedCode = transformed.output
      ? { text: transformed.output.code, maps: [transformed.output.map] }
      : { text: withoutBom(text), maps: [] };
    const { code, warnings } = prepareFile(
      { engine: this.engine, resolver: this.resolver },
      given,
      {
        file,
        output,
        isMain: file === entry && !this.usesGeneratedEntry,
        isInstalled: !this.shouldCompile(file),
        isExternal: (specifier) => isExternal(specifier, external),
      },
    );
    this.pass.diagnostics.push(...warnings);
    if (code === given) return transformed;
    return {
      ...transformed,
      output: { code: code.text, map: () => composeSourceMap(code).toString() },
    };
  }
}

function toBundle({ outputFiles = [], metafile }: Esbuild.BuildResult, output: string): Bundle {
  const textAt = (path: string): string =>
    outputFiles.find((file) => file.path === path)?.text ?? '';
  return {
    code: { text: textAt(output), maps: [() => textAt(`${output}.map`)] },
    sources: Object.keys(metafile?.inputs ?? {}),
    assets: outputFiles
      .filter(({ path }) => path !== output && path !== `${output}.map`)
      .map(({ path, text }) => ({ path, contents: text })),
  };
}

/** Prints esbuild's own messages, and counts them. Ours are printed in our own form. */
async function printEsbuildMessages(
  messages: Esbuild.Message[],
  kind: 'error' | 'warning',
): Promise<number> {
  const others = messages.filter(({ detail }) => !Object(detail).fix);
  if (others.length)
    process.stderr.write(
      (await esbuild.formatMessages(others, { kind, color: process.stderr.isTTY })).join(''),
    );
  return others.length;
}
