// Bundles a program in memory. A module with no zeroarg call is first wrapped in a generated entry.
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import {
  type CompilerOptions,
  DependencyTracker,
  type Diagnostic,
  type Engine,
  isError,
  isFlow,
  readText,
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
  featureFile,
  provideRuntime,
  toLoadResult,
} from '@zeroarg/unplugin';
import type * as Esbuild from 'esbuild';
import { defineConstEnums } from '../const-enums/define-const-enums.js';
import { type ConstEnums, findConstEnums } from '../const-enums/find-const-enums.js';
import { DecoratorMetadataCheck } from '../resolve/decorator-metadata.js';
import { createResolver, type Resolver, TYPESCRIPT } from '../resolve/resolver.js';
import { reportDiagnostics } from '../support/report.js';
import { type MappedCode, composeSourceMap } from '../syntax/code.js';
import type { OutputFile } from '../support/write-files.js';
import { listEnumRequests } from './enum-requests.js';
import { prepareFile } from './node-compat/prepare-file.js';

// Loading esbuild with `require` takes half the time, because Node does not scan it for exports.
export const esbuild: typeof Esbuild = createRequire(import.meta.url)('esbuild');

export const TARGET = { platform: 'node', target: 'node20.19' } as const;

export interface BundleOptions extends CompilerOptions {
  entry: string;
  output: string;
  esbuild: Esbuild.BuildOptions;
}

export interface Bundle {
  code: MappedCode;
  /** The input files, as esbuild's metafile names them. */
  sources: string[];
  /** The outputs other than the code, such as a style sheet. */
  assets: OutputFile[];
}

/** What one run of esbuild has found. */
interface Pass {
  hasCall: boolean;
  diagnostics: Diagnostic[];
  decoratorMetadata: DecoratorMetadataCheck;
  /** The text of each of the program's own TypeScript files. */
  typeScriptSources: Map<string, string>;
}

const ENTRY = 'zeroarg-entry';

export class Bundler {
  /** Every file that the last build read, even if that build failed. */
  readonly inputs = new Set<string>();
  readonly session: Session;
  /** Called before a file is read. */
  onLoad?: (file: string) => void;
  private readonly context: Promise<Esbuild.BuildContext<{ write: false }>>;
  /** Replaced for each build, because it caches the tsconfigs that it reads. */
  private resolver: Resolver;
  private pass: Pass;
  private usesGeneratedEntry = false;
  /** For each file, the `const enum`s that it imports. Unknown until esbuild has found the files. */
  private constEnums: Map<string, ConstEnums> | undefined;

  constructor(private readonly options: BundleOptions) {
    this.session = new Session(options);
    this.resolver = createResolver(options.tsconfig);
    this.pass = this.createPass();
    // Let the compiler process start while esbuild does.
    void this.engine.api;
    this.context = esbuild.context({
      bundle: true,
      ...TARGET,
      // Node's condition, which replaces esbuild's default of `module`.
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

  /** Prints the warnings and errors, and throws if the build failed. */
  async bundle(): Promise<Bundle> {
    this.session.refresh();
    this.inputs.clear();
    this.resolver = createResolver(this.options.tsconfig);
    this.usesGeneratedEntry = !!this.options.moduleRequest;
    this.constEnums = undefined;
    for (;;) {
      const pass: Pass = (this.pass = this.createPass());
      const result = await this.rebuild();
      const { errors, warnings } = result;
      if (!this.constEnums && (this.constEnums = this.findImportedEnums()).size) continue;
      // If no file calls zeroarg, bundle again with an entry that makes the exports into commands.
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

  private createPass(): Pass {
    const decoratorMetadata = new DecoratorMetadataCheck(this.engine, this.resolver.tsconfigs);
    return { hasCall: false, diagnostics: [], decoratorMetadata, typeScriptSources: new Map() };
  }

  private findImportedEnums(): Map<string, ConstEnums> {
    const { engine, resolver, inputs } = this;
    return findConstEnums(listEnumRequests(this.pass.typeScriptSources, engine, resolver), {
      engine,
      tsconfigs: resolver.tsconfigs,
      trackFile: (file) => inputs.add(file),
    });
  }

  private replaceConstEnums(file: string, code: MappedCode): MappedCode {
    const enums = this.constEnums?.get(file);
    if (!enums) return code;
    return defineConstEnums(
      this.engine,
      { file, code },
      enums,
      (specifier) => this.resolver.resolve(specifier, file, 'import')?.file,
    );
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
    const { calls, watchFiles, diagnostics } = transformed;
    for (const path of watchFiles) this.inputs.add(path);
    this.pass.hasCall ||= calls.length > 0;
    this.pass.diagnostics.push(...diagnostics);
    return transformed;
  }

  private setup(build: Esbuild.PluginBuild): void {
    const { entry, moduleRequest, flow = false } = this.options;
    build.onResolve({ filter: DECLARGS_IMPORT }, () => void (this.pass.hasCall = true));
    // Our own copy of the runtime is bundled, so the project does not need to install zeroarg.
    const bundlesRuntime = provideRuntime(build, {
      standalone: true,
      wasCompiled: (importer) => importer === ENTRY || this.shouldCompile(importer),
    });
    const getFeatureLocator = async (): Promise<TransformOptions['locateFeature']> =>
      (await bundlesRuntime(dirname(entry))) ? featureFile : undefined;
    build.onResolve({ filter: /^zeroarg-entry$/ }, () => {
      if (this.usesGeneratedEntry) return { path: ENTRY, namespace: ENTRY };
      // The entry is left to the alias, because esbuild reads a package's `type` only for a file
      // that it resolves itself, and `type` decides what a default import of CommonJS means. The
      // exception is a path with a `*`, which esbuild cannot resolve.
      return entry.includes('*') ? { path: entry } : undefined;
    });
    build.onLoad({ filter: /./, namespace: ENTRY }, async () => {
      const { file, text } = generateModuleEntry(entry, this.engine, moduleRequest?.library);
      const result = toLoadResult(
        file,
        this.record(
          this.session.transform(file, text, {
            module: entry,
            locateFeature: await getFeatureLocator(),
          }),
        ),
        build,
      );
      return { ...result, loader: 'js', resolveDir: dirname(entry) };
    });
    build.onLoad({ filter: /./, namespace: 'file' }, ({ path }) => {
      this.inputs.add(path);
      // The runtime is some thirty files that need no work. Loading them here saves a second round trip
      // to esbuild for each.
      if (isZeroargFile(path)) return { contents: readText(path) };
      this.onLoad?.(path);
      return undefined;
    });
    onSourceFile(build, flow, async (file, read) => {
      const text = read();
      if (TYPESCRIPT.test(file) && this.shouldCompile(file))
        this.pass.typeScriptSources.set(file, withoutBom(text));
      const transformed = this.shouldCompile(file)
        ? this.session.transform(file, text, { locateFeature: await getFeatureLocator() })
        : this.transformDependency(file, text);
      return this.record(this.prepare(file, text, transformed));
    });
  }

  /**
   * A dependency has no calls to compile, but may need its Flow types stripped. If that fails, the
   * file is used as it is, since compiled packages often keep a stale `@flow` comment.
   */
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
    const input: MappedCode = transformed.output
      ? { text: transformed.output.code, maps: [transformed.output.map] }
      : { text: withoutBom(text), maps: [] };
    const { code, warnings } = prepareFile(
      { engine: this.engine, resolver: this.resolver },
      this.replaceConstEnums(file, input),
      {
        file,
        output,
        isMain: file === entry && !this.usesGeneratedEntry,
        isInstalled: !this.shouldCompile(file),
        isExternal: (specifier) => isExternal(specifier, external),
      },
    );
    this.pass.diagnostics.push(...warnings, ...this.pass.decoratorMetadata.check(file, text));
    if (code === input) return transformed;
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

/** Prints and counts esbuild's own messages. Ours, which carry a `fix`, are printed elsewhere. */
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
