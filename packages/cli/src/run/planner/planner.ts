// Compiles a program's entry and everything that it imports before any of it runs, so that errors
// are reported first.
import { pathToFileURL } from 'node:url';
import { isMainThread } from 'node:worker_threads';
import {
  DependencyTracker,
  type Diagnostic,
  type Engine,
  formatDiagnostics,
  isError,
  isFlow,
  generateModuleEntry,
  readText,
  type SchemaCoverage,
  Session,
  SOURCE_FILE,
} from '@zeroarg/compiler';
import { DECLARGS_IMPORT, isDependency, isZeroargFile } from '@zeroarg/unplugin';
import { reportDiagnostics, formatReport } from '../../support/report.js';
import { type MappedCode, composeSourceMap } from '../../syntax/code.js';
import { installedPackageName } from '../../support/package-name.js';
import { DecoratorMetadataCheck } from '../../resolve/decorator-metadata.js';
import { TsconfigLookup } from '../../resolve/tsconfig.js';
import { defineConstEnums } from '../../const-enums/define-const-enums.js';
import { findConstEnums } from '../../const-enums/find-const-enums.js';
import { listEnumRequests } from './enum-requests.js';
import { resolveConvertedImports, resolveImports } from './imports.js';
import { type DraftModule, ModuleGraph } from './module-graph.js';
import {
  type LoadKind,
  type ResolvedImport,
  Resolver,
  TYPESCRIPT,
} from '../../resolve/resolver.js';
import {
  toCommonJs,
  toEsModule,
  declaredFormat,
  transpile,
  detectFormat,
  markContentsImports,
  needsTranspile,
  readOutline,
  commonJsShims,
  removeTypeExports,
} from './transpile.js';
import { printArgvGuard } from '../loader/argv-guard.js';
import {
  importKey,
  type RunPlan,
  type OnDemandPlanner,
  readChangeTime,
  type CompiledModule,
} from '../loader/plan.js';

/** The compiler stays open this long after a dynamic import, because another often follows. */
const IDLE_MS = 1000;

function withInlineSourceMap(code: MappedCode, file: string): string {
  if (!code.maps.length) return code.text;
  const map = {
    ...composeSourceMap(code),
    sources: [pathToFileURL(file).href],
    sourcesContent: [],
  };
  const data = Buffer.from(JSON.stringify(map)).toString('base64');
  return `${code.text}\n//# sourceMappingURL=data:application/json;base64,${data}`;
}

export class Planner implements OnDemandPlanner {
  private readonly session: Session;
  private readonly engine: Engine;
  private readonly tsconfigs: TsconfigLookup;
  private readonly resolver: Resolver;
  private readonly decoratorMetadata: DecoratorMetadataCheck;
  private readonly graph = new ModuleGraph();
  /** The installed package that contains the program, if there is one. */
  private readonly programPackage: string | undefined;
  private diagnostics: Diagnostic[] = [];
  private readonly coverages: SchemaCoverage[] = [];
  private hasCall = false;
  private idleTimer: NodeJS.Timeout | undefined;

  /** @param tracker Records everything that the plan depends on */
  constructor(
    private readonly plan: RunPlan,
    private readonly tracker = new DependencyTracker(),
  ) {
    this.session = new Session(plan.options);
    this.engine = this.session.compiler.engine;
    this.tsconfigs = new TsconfigLookup(plan.options.tsconfig, tracker);
    this.resolver = new Resolver(this.tsconfigs, tracker);
    this.decoratorMetadata = new DecoratorMetadataCheck(this.engine, this.tsconfigs);
    this.programPackage = plan.main && installedPackageName(plan.main);
  }

  /**
   * Compiles the program. If there is an error, prints the diagnostics and throws.
   * @param isScript If false, the exports of a file with no call to zeroarg become the commands
   */
  addProgram(
    file: string,
    isScript: boolean,
  ): { program: string; warnings: string; coverages: SchemaCoverage[] } {
    try {
      const { moduleRequest } = this.plan.options;
      if (moduleRequest) this.tracker.fileExists(file);
      else this.draftWithImports(file);
      let program = file;
      if (!isScript && !this.hasCall && !this.diagnostics.some(isError)) {
        const entry = generateModuleEntry(file, this.engine, moduleRequest?.library);
        this.plan.main = undefined;
        this.draftWithImports((program = entry.file), entry.text, file);
      }
      if (this.diagnostics.some(isError)) reportDiagnostics(this.diagnostics);
      this.finishDrafts([]);
      if (moduleRequest?.library) this.locateLibrary(program, moduleRequest.library.specifier);
      return { program, warnings: formatReport(this.diagnostics), coverages: this.coverages };
    } finally {
      this.session.close();
    }
  }

  addLater(file: string, kind: LoadKind): void {
    clearTimeout(this.idleTimer);
    this.idleTimer = setTimeout(() => this.session.close(), IDLE_MS).unref();
    this.diagnostics = [];
    this.session.refresh();
    this.graph.drafts.delete(file);
    this.draftWithImports(file);
    const errors = this.diagnostics.filter(isError);
    if (errors.length) {
      for (const each of this.graph.drafts.keys())
        if (!this.plan.modules.has(each)) this.graph.drafts.delete(each);
      throw new Error(formatDiagnostics(errors));
    }
    // A worker mostly loads the program's own files, whose warnings have been printed already.
    if (isMainThread) reportDiagnostics(this.diagnostics);
    const draft = this.graph.drafts.get(file);
    this.finishDrafts(kind === 'require' && draft ? [draft] : []);
  }

  resolve(specifier: string, importer: string, kind: LoadKind): ResolvedImport | undefined {
    return this.resolver.resolve(specifier, importer, kind);
  }

  compileSchema(file: string, offset: number, args: string[]): unknown {
    const session = new Session({ ...this.plan.options, words: args });
    try {
      const { calls, diagnostics } = session.transform(file, readText(file) ?? '');
      reportDiagnostics(diagnostics);
      return calls.find(({ start }) => start === offset)?.schema;
    } finally {
      session.close();
    }
  }

  /**
   * A library is imported without hooks, so a specifier that lacks its extension is replaced with
   * the file's URL.
   */
  private locateLibrary(entry: string, specifier: string): void {
    const compiled = this.plan.modules.get(entry);
    const file = compiled?.resolvedImports[importKey('import', specifier)]?.file;
    const url = file ? pathToFileURL(file).href : '';
    const lacksExtension = ['.js', '/index.js'].some((ending) =>
      url.endsWith(`/${specifier}${ending}`),
    );
    if (compiled && lacksExtension)
      compiled.source = compiled.source.replace(JSON.stringify(specifier), () =>
        JSON.stringify(url),
      );
  }

  /** A dependency is left to Node, unless it contains the program or is in TypeScript or Flow. */
  private shouldCompile(file: string): boolean {
    if (!SOURCE_FILE.test(file) || isZeroargFile(file)) return false;
    if (
      !isDependency(file) ||
      TYPESCRIPT.test(file) ||
      installedPackageName(file) === this.programPackage
    )
      return true;
    return isFlow(file, this.tracker.readFile(file) ?? '', false);
  }

  private draftWithImports(first: string, generated?: string, module?: string): void {
    const files = new Set([first]);
    for (const file of files) {
      if (this.graph.drafts.has(file)) continue;
      const draft =
        file === first && generated
          ? this.draftModule(file, generated, module)
          : this.draftModule(file, this.tracker.readFile(file) ?? '');
      if (!draft) continue;
      this.graph.drafts.set(file, draft);
      for (const resolved of Object.values(draft.resolvedImports))
        if (this.shouldCompile(resolved.file)) files.add(resolved.file);
    }
    const drafts = [...files].flatMap((file) =>
      this.plan.modules.has(file) ? [] : (this.graph.drafts.get(file) ?? []),
    );
    this.replaceConstEnums(drafts);
  }

  private replaceConstEnums(drafts: DraftModule[]): void {
    const { engine, graph, tsconfigs, tracker } = this;
    const found = findConstEnums(
      drafts.flatMap((draft) => listEnumRequests(draft, graph)),
      { engine, tsconfigs, trackFile: (file) => tracker.track('text', file) },
    );
    for (const { file, code, resolvedImports } of drafts) {
      const enums = found.get(file);
      if (!enums) continue;
      const edited = defineConstEnums(
        engine,
        { file: 'file.js', code },
        enums,
        (specifier) => resolvedImports[importKey('import', specifier)]?.file,
      );
      graph.drafts.set(file, this.toDraft(file, edited));
    }
  }

  private draftModule(file: string, text: string, module?: string): DraftModule | undefined {
    const { calls, diagnostics, dependencies, output } = this.session.transform(file, text, {
      module,
      // A generated entry parses the arguments before it loads any of the user's code.
      printSchemaPrefix: ({ scope, start: offset }) =>
        scope && !module
          ? printArgvGuard({ file, offset, start: scope.start, unread: scope.unread })
          : '',
    });
    this.tracker.merge(dependencies);
    this.coverages.push(...calls.flatMap(({ scope }) => scope ?? []));
    this.diagnostics.push(...diagnostics);
    this.hasCall ||= calls.length > 0;
    if (diagnostics.some(isError)) return undefined;
    this.diagnostics.push(...this.decoratorMetadata.check(file, text));
    let code: MappedCode = output ? { text: output.code, maps: [output.map] } : { text, maps: [] };
    if (needsTranspile(file, text, !!this.plan.options.flow)) {
      const emitted = transpile(this.engine, file, code, this.tsconfigs.emitOptions(file));
      this.diagnostics.push(...emitted.errors);
      code = emitted.code;
    }
    return this.toDraft(file, code);
  }

  private toDraft(file: string, code: MappedCode): DraftModule {
    const outline = readOutline(this.engine, code);
    const hasContents = outline.requests.some(({ contentsType }) => contentsType);
    const marked = hasContents ? markContentsImports(this.engine, code) : code;
    if (marked !== code) return this.toDraft(file, marked);
    this.hasCall ||= outline.requests.some(({ specifier }) => DECLARGS_IMPORT.test(specifier));
    const resolvedImports = resolveImports(file, outline, this.resolver);
    const declared = declaredFormat(file, this.tracker);
    const format = detectFormat(file, outline, declared);
    const isAsDeclared =
      (declared ?? format) === format && (format === 'module' || !outline.hasModuleSyntax);
    const lacksVariables = format === 'module' && commonJsShims(outline).length > 0;
    const isChanged = code.maps.length > 0 || !isAsDeclared || lacksVariables;
    return { file, code, outline, format, resolvedImports, isChanged };
  }

  private finishDrafts(alsoRequired: DraftModule[]): void {
    const needHooks = this.graph.modulesNeedingHooks();
    const required = this.graph.requiredModules(alsoRequired);
    for (const draft of this.graph.drafts.values()) {
      if (this.plan.modules.has(draft.file)) continue;
      const isRequired =
        required.has(draft) && needHooks.has(draft) && !draft.outline.hasTopLevelAwait;
      const format = isRequired ? 'commonjs' : draft.format;
      this.plan.modules.set(draft.file, this.finishDraft(draft, format, !needHooks.has(draft)));
    }
  }

  private finishDraft(
    draft: DraftModule,
    format: CompiledModule['format'],
    loadsWithoutHooks: boolean,
  ): CompiledModule {
    const { file, outline } = draft;
    const isMain = file === this.plan.main;
    const types = TYPESCRIPT.test(file)
      ? [...outline.exports.keys()].filter((name) => !this.graph.exportsValue(draft, name))
      : [];
    let code = types.length
      ? removeTypeExports(this.engine, draft.code, outline, types)
      : draft.code;
    const convertsToCommonJs = format === 'commonjs' && outline.hasModuleSyntax;
    if (convertsToCommonJs) code = toCommonJs(this.engine, file, code, isMain);
    else if (format === 'module') code = toEsModule(this.engine, code, outline, isMain);

    const resolvedImports = {
      ...draft.resolvedImports,
      ...(convertsToCommonJs && resolveConvertedImports(draft, this.resolver)),
    };
    return {
      format,
      source: withInlineSourceMap(code, file),
      changedAt: readChangeTime(file),
      loadsWithoutHooks,
      resolvedImports,
      exportNames: format === 'commonjs' ? this.graph.exportNames(draft) : [],
      wasModule: convertsToCommonJs,
      unwrapsDefault:
        draft.isChanged &&
        !file.endsWith('.mjs') &&
        declaredFormat(file, this.tracker) !== 'module',
    };
  }
}
