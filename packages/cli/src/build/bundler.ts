// Bundles a program, or a module as a program, in memory.
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import {
  type CompilerOptions,
  type Diagnostic,
  moduleEntry,
  readText,
  Session,
  type Transformed,
  type TransformOptions,
} from '@zeroarg/compiler';
import {
  isDependency,
  isOwnFile,
  onSourceFile,
  partFile,
  provideRuntime,
  toLoadResult,
} from '@zeroarg/unplugin';
import type * as Esbuild from 'esbuild';
import { report } from '../report.js';

// As CommonJS it loads in half the time, since Node need not scan it for its exports.
const esbuild: typeof Esbuild = createRequire(import.meta.url)('esbuild');

type Edits = Parameters<NonNullable<TransformOptions['edit']>>[0];

export interface BundleOptions extends CompilerOptions {
  entry: string;
  esbuild: Esbuild.BuildOptions;
  edit?(file: string, edits: Edits): void;
}

/** What one pass over the files has learnt. */
interface Pass {
  hasCall: boolean;
  diagnostics: Diagnostic[];
}

const ENTRY = 'zeroarg-entry';

export class Bundler {
  /** Every path that the last build read or looked for, even where it failed. */
  readonly inputs = new Set<string>();
  private readonly session: Session;
  private readonly context: Promise<Esbuild.BuildContext<{ write: false }>>;
  private pass: Pass = { hasCall: false, diagnostics: [] };
  private asModule = false;

  constructor(private readonly options: BundleOptions) {
    this.session = new Session(options);
    // Let the compiler process start while esbuild does.
    void this.session.compiler.engine.api;
    this.context = esbuild.context({
      bundle: true,
      platform: 'node',
      target: 'node20.19',
      tsconfig: options.tsconfig,
      logLevel: 'silent',
      ...options.esbuild,
      entryPoints: [ENTRY],
      write: false,
      plugins: [
        { name: 'zeroarg', setup: (build) => this.setup(build) },
        ...(options.esbuild.plugins ?? []),
      ],
    });
  }

  /** Prints what is wrong, and throws where the build failed. */
  async bundle(): Promise<Esbuild.OutputFile[]> {
    this.session.refresh();
    this.inputs.clear();
    this.asModule = false;
    for (;;) {
      const pass: Pass = (this.pass = { hasCall: false, diagnostics: [] });
      const { errors, warnings, outputFiles } = await this.rebuild();
      // Only now is it known whether anything calls zeroarg.
      if (!errors.length && !pass.hasCall && !this.asModule) this.asModule = true;
      else {
        await printOthers(warnings, 'warning');
        report(pass.diagnostics, await printOthers(errors, 'error'));
        return outputFiles ?? [];
      }
    }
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

  private compiles(file: string): boolean {
    return !isOwnFile(file) && (!isDependency(file) || isDependency(this.options.entry));
  }

  private note(transformed: Transformed): Transformed {
    const { calls, consulted, diagnostics } = transformed;
    for (const path of [...consulted.files, ...consulted.missing]) this.inputs.add(path);
    this.pass.hasCall ||= calls.length > 0;
    this.pass.diagnostics.push(...diagnostics);
    return transformed;
  }

  private setup(build: Esbuild.PluginBuild): void {
    const { entry, flow = false, edit } = this.options;
    // It is a program, though it has nothing to compile.
    build.onResolve(
      { filter: /^(zeroarg|@zeroarg\/runtime)\/declargs$/ },
      () => void (this.pass.hasCall = true),
    );
    // Our own copy is bundled, so the project need not have zeroarg installed.
    const bundlesRuntime = provideRuntime(build, {
      standalone: true,
      wasCompiled: (importer) => importer === ENTRY || this.compiles(importer),
    });
    const locator = async (): Promise<TransformOptions['locatePart']> =>
      (await bundlesRuntime(dirname(entry))) ? partFile : undefined;
    build.onResolve({ filter: /^zeroarg-entry$/ }, () =>
      this.asModule ? { path: ENTRY, namespace: ENTRY } : { path: entry },
    );
    build.onLoad({ filter: /./, namespace: ENTRY }, async () => {
      const { file, text } = moduleEntry(entry, readText(entry) ?? '', this.session.compiler.engine);
      const result = toLoadResult(
        file,
        this.note(
          this.session.transform(file, text, { module: entry, locatePart: await locator() }),
        ),
        build,
      );
      return { ...result, loader: 'js', resolveDir: dirname(entry) };
    });
    build.onLoad({ filter: /./, namespace: 'file' }, ({ path }) => void this.inputs.add(path));
    onSourceFile(build, flow, async (file, read) => {
      if (!this.compiles(file)) return undefined;
      const change = (edits: Edits): void => {
        if (file === entry) prepareEntry(edits, !this.asModule);
        edit?.(file, edits);
      };
      return this.note(
        this.session.transform(file, read(), { edit: change, locatePart: await locator() }),
      );
    });
  }
}

/** The output has a shebang of its own. In a bundle, the usual tests for "am I the program?" fail. */
function prepareEntry(edits: Edits, isProgram: boolean): void {
  if (edits.original.startsWith('#!')) edits.overwrite(0, 2, '//');
  const asksIfMain =
    /\b(?:require\.main\s*([!=])==?\s*module|module\s*([!=])==?\s*require\.main|import\.meta\.main)\b/g;
  for (const { 0: whole, 1: before, 2: after, index } of edits.original.matchAll(asksIfMain)) {
    if (!/['"`]$/.test(edits.original.slice(index - 1, index)))
      edits.overwrite(
        index,
        index + whole.length,
        String(isProgram !== ((before ?? after) === '!')),
      );
  }
}

/** Prints esbuild's own messages, and counts them. Ours are printed in our own form. */
async function printOthers(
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
