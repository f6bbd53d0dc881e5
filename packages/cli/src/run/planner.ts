// Compiles a file and those that it names before any of them runs, so that errors come first.
import { pathToFileURL } from 'node:url';
import { isMainThread } from 'node:worker_threads';
import {
  Consulted,
  type Diagnostic,
  type Engine,
  formatDiagnostics,
  isError,
  isFlow,
  moduleEntry,
  type Scope,
  Session,
  SOURCE_FILE,
} from '@zeroarg/compiler';
import { DECLARGS_IMPORT, isDependency, isOwnFile } from '@zeroarg/unplugin';
import { report, reportText } from '../report.js';
import { type Code, sourceMapOf } from '../syntax/code.js';
import { packageOf } from '../package-of.js';
import { Configs } from './configs.js';
import { type Draft, Graph } from './graph.js';
import { Resolver, TYPESCRIPT } from './resolver.js';
import {
  asCommonJs,
  asModule,
  declaredFormat,
  emit,
  formatOf,
  needsEmit,
  outlineOf,
  variablesFor,
  withoutNames,
} from './translate.js';
import {
  type Link,
  linkKey,
  type LoadKind,
  type Plan,
  type Planning,
  stampOf,
  type Unit,
} from './units.js';

/** Files that are named as the program runs often come in a row. */
const IDLE_MS = 1000;

function withMap(code: Code, file: string): string {
  if (!code.maps.length) return code.text;
  const map = { ...sourceMapOf(code), sources: [pathToFileURL(file).href], sourcesContent: [] };
  const data = Buffer.from(JSON.stringify(map)).toString('base64');
  return `${code.text}\n//# sourceMappingURL=data:application/json;base64,${data}`;
}

export class Planner implements Planning {
  private readonly session: Session;
  private readonly engine: Engine;
  private readonly configs: Configs;
  private readonly resolver: Resolver;
  private readonly graph = new Graph();
  private readonly home: string | undefined;
  private diagnostics: Diagnostic[] = [];
  private readonly scopes: Scope[] = [];
  private hasCall = false;
  private closing: NodeJS.Timeout | undefined;

  /** @param consulted Gets all that the plan rests on */
  constructor(
    private readonly plan: Plan,
    private readonly consulted = new Consulted(),
  ) {
    this.session = new Session(plan.options);
    this.engine = this.session.compiler.engine;
    this.configs = new Configs(plan.options.tsconfig, consulted);
    this.resolver = new Resolver(this.configs, consulted);
    this.home = plan.main && packageOf(plan.main);
  }

  /** Prints what is wrong and throws, where there is an error. */
  addProgram(file: string): { program: string; warnings: string; scopes: Scope[] } {
    try {
      const { wanted } = this.plan.options;
      if (wanted) this.consulted.probe(file);
      else this.draft(file);
      let program = file;
      if (!this.hasCall && !this.diagnostics.some(isError)) {
        const entry = moduleEntry(file, this.engine, wanted?.library);
        this.plan.main = undefined;
        this.draft((program = entry.file), entry.text, file);
      }
      if (this.diagnostics.some(isError)) report(this.diagnostics);
      this.complete([]);
      if (wanted?.library) this.locateLibrary(program, wanted.library.specifier);
      return { program, warnings: reportText(this.diagnostics), scopes: this.scopes };
    } finally {
      this.session.close();
    }
  }

  addLater(file: string, kind: LoadKind): void {
    clearTimeout(this.closing);
    this.closing = setTimeout(() => this.session.close(), IDLE_MS).unref();
    this.diagnostics = [];
    this.session.refresh();
    this.graph.drafts.delete(file);
    this.draft(file);
    const errors = this.diagnostics.filter(isError);
    if (errors.length) {
      for (const each of this.graph.drafts.keys())
        if (!this.plan.units.has(each)) this.graph.drafts.delete(each);
      throw new Error(formatDiagnostics(errors));
    }
    // A worker's files are mostly those of the program, whose warnings have been printed.
    if (isMainThread) report(this.diagnostics);
    const draft = this.graph.drafts.get(file);
    this.complete(kind === 'require' && draft ? [draft] : []);
  }

  resolve(specifier: string, importer: string, kind: LoadKind): Link | undefined {
    return this.resolver.resolve(specifier, importer, kind);
  }

  /** A library is imported with no hooks, so an ending that Node would not guess is written out. */
  private locateLibrary(entry: string, specifier: string): void {
    const unit = this.plan.units.get(entry);
    const file = unit?.links[linkKey('import', specifier)]?.file;
    const url = file ? pathToFileURL(file).href : '';
    const isGuessed = ['.js', '/index.js'].some((ending) => url.endsWith(`/${specifier}${ending}`));
    if (unit && isGuessed)
      unit.source = unit.source.replace(JSON.stringify(specifier), () => JSON.stringify(url));
  }

  /** An installed package loads as it is, unless it holds the program or Node cannot read it. */
  private isOwn(file: string): boolean {
    if (!SOURCE_FILE.test(file) || isOwnFile(file)) return false;
    if (!isDependency(file) || TYPESCRIPT.test(file) || packageOf(file) === this.home) return true;
    return isFlow(file, this.consulted.read(file) ?? '', false);
  }

  private draft(first: string, generated?: string, module?: string): void {
    const files = new Set([first]);
    for (const file of files) {
      if (this.graph.drafts.has(file)) continue;
      const draft =
        file === first && generated
          ? this.draftOne(file, generated, module)
          : this.draftOne(file, this.consulted.read(file) ?? '');
      if (!draft) continue;
      this.graph.drafts.set(file, draft);
      for (const link of Object.values(draft.links))
        if (this.isOwn(link.file)) files.add(link.file);
    }
  }

  private draftOne(file: string, text: string, module?: string): Draft | undefined {
    const { calls, diagnostics, consulted, output } = this.session.transform(file, text, {
      module,
    });
    this.consulted.addAll(consulted);
    this.scopes.push(...calls.flatMap(({ scope }) => scope ?? []));
    this.diagnostics.push(...diagnostics);
    this.hasCall ||= calls.length > 0;
    if (diagnostics.some(isError)) return undefined;
    let code: Code = output ? { text: output.code, maps: [output.map] } : { text, maps: [] };
    if (needsEmit(file, text, !!this.plan.options.flow)) {
      const emitted = emit(this.engine, file, code, this.configs.emitOptions(file));
      this.diagnostics.push(...emitted.errors);
      code = emitted.code;
    }
    const outline = outlineOf(this.engine, code);
    const links: Record<string, Link> = {};
    for (const { specifier, kind, names } of outline.requests) {
      this.hasCall ||= DECLARGS_IMPORT.test(specifier);
      const link = links[linkKey(kind, specifier)] ?? this.resolve(specifier, file, kind);
      if (link) links[linkKey(kind, specifier)] = { ...link, names: [...link.names, ...names] };
    }
    const declared = declaredFormat(file, this.consulted);
    const format = formatOf(file, outline, declared);
    const isAsDeclared =
      (declared ?? format) === format && (format === 'module' || !outline.hasModuleSyntax);
    const lacksVariables = format === 'module' && variablesFor(outline).length > 0;
    const isChanged = code.maps.length > 0 || !isAsDeclared || lacksVariables;
    return { file, code, outline, format, links, isChanged };
  }

  private complete(requiredToo: Draft[]): void {
    const [needy, required] = [this.graph.needingHelp(), this.graph.required(requiredToo)];
    for (const draft of this.graph.drafts.values()) {
      if (this.plan.units.has(draft.file)) continue;
      const isRequired = required.has(draft) && needy.has(draft) && !draft.outline.hasTopLevelAwait;
      const format = isRequired ? 'commonjs' : draft.format;
      this.plan.units.set(draft.file, this.unitOf(draft, format, !needy.has(draft)));
    }
  }

  private unitOf(draft: Draft, format: Unit['format'], isPlain: boolean): Unit {
    const { file, outline } = draft;
    const isMain = file === this.plan.main;
    const types = TYPESCRIPT.test(file)
      ? [...outline.exports.keys()].filter((name) => !this.graph.provides(draft, name))
      : [];
    let code = types.length ? withoutNames(this.engine, draft.code, outline, types) : draft.code;
    const converts = format === 'commonjs' && outline.hasModuleSyntax;
    if (converts) code = asCommonJs(this.engine, file, code, isMain);
    else if (format === 'module') code = asModule(this.engine, code, outline, isMain);

    const links = { ...draft.links };
    // Its imports are now calls of `require`, and still lead where an import would.
    for (const { specifier, isStatic } of converts ? outline.requests : []) {
      const link = isStatic ? links[linkKey('import', specifier)] : undefined;
      if (link && !isOwnFile(link.file))
        links[linkKey('require', specifier)] = { ...link, isForced: true };
      else if (link)
        links[linkKey('require', specifier)] = this.resolve(specifier, file, 'require') ?? link;
    }
    return {
      format,
      source: withMap(code, file),
      stamp: stampOf(file),
      isPlain,
      links,
      exportNames: format === 'commonjs' ? this.graph.exportNames(draft) : [],
      wasModule: converts,
      unwrapsDefault:
        draft.isChanged &&
        !file.endsWith('.mjs') &&
        declaredFormat(file, this.consulted) !== 'module',
    };
  }
}
