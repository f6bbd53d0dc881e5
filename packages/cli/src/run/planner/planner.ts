// Compiles a file and those that it names before any of them runs, so that errors come first.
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
  type SchemaCoverage,
  Session,
  SOURCE_FILE,
} from '@zeroarg/compiler';
import { DECLARGS_IMPORT, isDependency, isZeroargFile } from '@zeroarg/unplugin';
import { reportDiagnostics, formatReport } from '../../support/report.js';
import { type MappedCode, composeSourceMap } from '../../syntax/code.js';
import { installedPackageName } from '../../support/package-name.js';
import { TsconfigLookup } from '../../resolve/tsconfig.js';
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
  needsTranspile,
  readOutline,
  commonJsShims,
  removeTypeExports,
} from './transpile.js';
import {
  importKey,
  type RunPlan,
  type OnDemandPlanner,
  readChangeTime,
  type CompiledModule,
} from '../loader/plan.js';

/** Files that are named as the program runs often come in a row. */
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
  private readonly configs: TsconfigLookup;
  private readonly resolver: Resolver;
  private readonly graph = new ModuleGraph();
  private readonly programPackage: string | undefined;
  private diagnostics: Diagnostic[] = [];
  private readonly scopes: SchemaCoverage[] = [];
  private hasCall = false;
  private idleTimer: NodeJS.Timeout | undefined;

  /** @param consulted Gets all that the plan rests on */
  constructor(
    private readonly plan: RunPlan,
    private readonly consulted = new DependencyTracker(),
  ) {
    this.session = new Session(plan.options);
    this.engine = this.session.compiler.engine;
    this.configs = new TsconfigLookup(plan.options.tsconfig, consulted);
    this.resolver = new Resolver(this.configs, consulted);
    this.programPackage = plan.main && installedPackageName(plan.main);
  }

  /** Prints what is wrong and throws, where there is an error. */
  addProgram(file: string): { program: string; warnings: string; scopes: SchemaCoverage[] } {
    try {
      const { moduleRequest: wanted } = this.plan.options;
      if (wanted) this.consulted.fileExists(file);
      else this.draftWithImports(file);
      let program = file;
      if (!this.hasCall && !this.diagnostics.some(isError)) {
        const entry = generateModuleEntry(file, this.engine, wanted?.library);
        this.plan.main = undefined;
        this.draftWithImports((program = entry.file), entry.text, file);
      }
      if (this.diagnostics.some(isError)) reportDiagnostics(this.diagnostics);
      this.finishDrafts([]);
      if (wanted?.library) this.locateLibrary(program, wanted.library.specifier);
      return { program, warnings: formatReport(this.diagnostics), scopes: this.scopes };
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
        if (!this.plan.units.has(each)) this.graph.drafts.delete(each);
      throw new Error(formatDiagnostics(errors));
    }
    // A worker's files are mostly those of the program, whose warnings have been printed.
    if (isMainThread) reportDiagnostics(this.diagnostics);
    const draft = this.graph.drafts.get(file);
    this.finishDrafts(kind === 'require' && draft ? [draft] : []);
  }

  resolve(specifier: string, importer: string, kind: LoadKind): ResolvedImport | undefined {
    return this.resolver.resolve(specifier, importer, kind);
  }

  /** A library is imported with no hooks, so an ending that Node would not guess is written out. */
  private locateLibrary(entry: string, specifier: string): void {
    const unit = this.plan.units.get(entry);
    const file = unit?.resolvedImports[importKey('import', specifier)]?.file;
    const url = file ? pathToFileURL(file).href : '';
    const isGuessed = ['.js', '/index.js'].some((ending) => url.endsWith(`/${specifier}${ending}`));
    if (unit && isGuessed)
      unit.source = unit.source.replace(JSON.stringify(specifier), () => JSON.stringify(url));
  }

  /** An installed package loads as it is, unless it holds the program or Node cannot read it. */
  private shouldCompile(file: string): boolean {
    if (!SOURCE_FILE.test(file) || isZeroargFile(file)) return false;
    if (
      !isDependency(file) ||
      TYPESCRIPT.test(file) ||
      installedPackageName(file) === this.programPackage
    )
      return true;
    return isFlow(file, this.consulted.readFile(file) ?? '', false);
  }

  private draftWithImports(first: string, generated?: string, module?: string): void {
    const files = new Set([first]);
    for (const file of files) {
      if (this.graph.drafts.has(file)) continue;
      const draft =
        file === first && generated
          ? this.draftModule(file, generated, module)
          : this.draftModule(file, this.consulted.readFile(file) ?? '');
      if (!draft) continue;
      this.graph.drafts.set(file, draft);
      for (const link of Object.values(draft.resolvedImports))
        if (this.shouldCompile(link.file)) files.add(link.file);
    }
  }

  private draftModule(file: string, text: string, module?: string): DraftModule | undefined {
    const {
      calls,
      diagnostics,
      dependencies: consulted,
      output,
    } = this.session.transform(file, text, {
      module,
    });
    this.consulted.merge(consulted);
    this.scopes.push(...calls.flatMap(({ scope }) => scope ?? []));
    this.diagnostics.push(...diagnostics);
    this.hasCall ||= calls.length > 0;
    if (diagnostics.some(isError)) return undefined;
    let code: MappedCode = output ? { text: output.code, maps: [output.map] } : { text, maps: [] };
    if (needsTranspile(file, text, !!this.plan.options.flow)) {
      const emitted = transpile(this.engine, file, code, this.configs.emitOptions(file));
      this.diagnostics.push(...emitted.errors);
      code = emitted.code;
    }
    const outline = readOutline(this.engine, code);
    const links: Record<string, ResolvedImport> = {};
    for (const { specifier, kind, names } of outline.requests) {
      this.hasCall ||= DECLARGS_IMPORT.test(specifier);
      const link = links[importKey(kind, specifier)] ?? this.resolve(specifier, file, kind);
      if (link) links[importKey(kind, specifier)] = { ...link, names: [...link.names, ...names] };
    }
    const declared = declaredFormat(file, this.consulted);
    const format = detectFormat(file, outline, declared);
    const isAsDeclared =
      (declared ?? format) === format && (format === 'module' || !outline.hasModuleSyntax);
    const lacksVariables = format === 'module' && commonJsShims(outline).length > 0;
    const isChanged = code.maps.length > 0 || !isAsDeclared || lacksVariables;
    return { file, code, outline, format, resolvedImports: links, isChanged };
  }

  private finishDrafts(requiredToo: DraftModule[]): void {
    const [needy, required] = [
      this.graph.modulesNeedingHooks(),
      this.graph.requiredModules(requiredToo),
    ];
    for (const draft of this.graph.drafts.values()) {
      if (this.plan.units.has(draft.file)) continue;
      const isRequired = required.has(draft) && needy.has(draft) && !draft.outline.hasTopLevelAwait;
      const format = isRequired ? 'commonjs' : draft.format;
      this.plan.units.set(draft.file, this.finishDraft(draft, format, !needy.has(draft)));
    }
  }

  private finishDraft(
    draft: DraftModule,
    format: CompiledModule['format'],
    isPlain: boolean,
  ): CompiledModule {
    const { file, outline } = draft;
    const isMain = file === this.plan.main;
    const types = TYPESCRIPT.test(file)
      ? [...outline.exports.keys()].filter((name) => !this.graph.exportsValue(draft, name))
      : [];
    let code = types.length
      ? removeTypeExports(this.engine, draft.code, outline, types)
      : draft.code;
    const converts = format === 'commonjs' && outline.hasModuleSyntax;
    if (converts) code = toCommonJs(this.engine, file, code, isMain);
    else if (format === 'module') code = toEsModule(this.engine, code, outline, isMain);

    const links = { ...draft.resolvedImports };
    // Its imports are now calls of `require`, and still lead where an import would.
    for (const { specifier, isStatic } of converts ? outline.requests : []) {
      const link = isStatic ? links[importKey('import', specifier)] : undefined;
      if (link && !isZeroargFile(link.file))
        links[importKey('require', specifier)] = { ...link, isForced: true };
      else if (link)
        links[importKey('require', specifier)] = this.resolve(specifier, file, 'require') ?? link;
    }
    return {
      format,
      source: withInlineSourceMap(code, file),
      changedAt: readChangeTime(file),
      loadsWithoutHooks: isPlain,
      resolvedImports: links,
      exportNames: format === 'commonjs' ? this.graph.exportNames(draft) : [],
      wasModule: converts,
      unwrapsDefault:
        draft.isChanged &&
        !file.endsWith('.mjs') &&
        declaredFormat(file, this.consulted) !== 'module',
    };
  }
}
