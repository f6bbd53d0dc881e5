// Decides which text stands in for a file that the engine would misread, and maps positions back.
import { posix } from 'node:path';
import { isStringLiteralLikeNode } from 'typescript/ast';
import type { ModuleResolutionEntry } from 'typescript/proto';
import type { Program } from 'typescript/sync';
import { rewriteJsdoc } from '../jsdoc/rewrite.js';
import { isDeclarationFile, isJavaScript, readText, SOURCE_FILE } from '../support/files.js';
import type { DependencyTracker } from '../cache/dependency-tracker.js';
import { FLOW_GLOBALS } from '../flow/globals.js';
import { type FlowModule, FlowModules } from '../flow/modules.js';
import { isFlow, isInstalled } from '../flow/pragma.js';
import { ImportResolver } from '../flow/resolve.js';
import type { Span } from '../signature/signature.js';
import { fromEnginePath, toEnginePath } from './paths.js';
import { FLOW_STUB, STUB_PATHS } from './stubs.js';

/** No import leads to such a name by itself, and no real file is hidden by it. */
function translatedName(file: string): string {
  const format = /\.([cm])js$/.exec(file)?.[1];
  return `${toEnginePath(file)}.as.${format ? `${format}ts` : 'tsx'}`;
}

export class Overlays {
  /** What the engine reads in place of the disk, by the names under which it knows the files. */
  readonly files: Record<string, string> = { [FLOW_STUB]: FLOW_GLOBALS };
  /** The calling file's name. */
  readonly root: string;
  private readonly flow: FlowModules;
  private readonly resolver: ImportResolver;
  private readonly translations = new Map<string, FlowModule>();
  private readonly resolutions = new Map<string, ModuleResolutionEntry>();
  private readonly texts = new Map<string, string>();
  private readonly examined = new Set<string>();
  private readonly searched = new Set<string>();
  private hasAppended = false;

  constructor(
    private readonly file: string,
    text: string,
    allFlow: boolean,
    private readonly consulted: DependencyTracker,
  ) {
    this.texts.set(file, text);
    this.flow = new FlowModules(allFlow, (each) => this.getText(each), consulted);
    this.resolver = new ImportResolver(consulted);
    // An executable often has no extension, and Node takes it for JavaScript.
    const name = toEnginePath(file) + (SOURCE_FILE.test(file) ? '' : '.js');
    const module = isFlow(name, text, allFlow) ? this.flow.translate(file, true) : undefined;
    this.root = module ? this.add(module) : name;
    this.files[this.root] ??= isJavaScript(name) ? rewriteJsdoc(text) : text;
    this.examined.add(this.root);
  }

  /** The files that every program starts from. */
  get roots(): string[] {
    return [this.root, FLOW_STUB];
  }

  /** The imports that lead to Flow. */
  get redirects(): ModuleResolutionEntry[] {
    return [...this.resolutions.values()];
  }

  /** Adds text after the calling file's own, where it moves no position. False where it adds none. */
  appendOnce(make: () => string): boolean {
    const text = this.hasAppended ? '' : make();
    this.files[this.root] += text;
    this.hasAppended = true;
    return text !== '';
  }

  /** Overlays what needs it among these files of a program. True where it must be opened again. */
  addOverlays(names: string[], program: Program): boolean {
    const size = (): number => Object.keys(this.files).length + this.resolutions.size;
    const before = size();
    for (const name of names) if (isJavaScript(name)) this.examine(name);
    // Fetching a file's imports costs a round trip, so TypeScript's wait until Flow is met.
    for (const name of names)
      if (name === this.root || isJavaScript(name) || this.translations.size)
        this.searchImports(name, program);
    const hasGrown = size() > before;
    // The first program has all that the calling file imports. A fault in any other file is not ours.
    this.flow.ignoresParseErrors ||= !hasGrown;
    return hasGrown;
  }

  /** A file's text as its author wrote it. */
  getText(file: string): string {
    const text =
      this.texts.get(file) ?? ((this.consulted.fileExists(file) && readText(file)) || '');
    this.texts.set(file, text);
    return text;
  }

  isTranslated(name: string): boolean {
    return this.translations.has(name);
  }

  /** The file on disk that the engine knows by this name. */
  getDiskPath(name: string): string {
    return name === this.root
      ? this.file
      : (this.translations.get(name)?.file ?? fromEnginePath(name));
  }

  getSpan(name: string, start: number, end: number): Span {
    const toOriginal =
      this.translations.get(name)?.toOriginal ?? ((offset: number): number => offset);
    const offset = toOriginal(start);
    return { file: this.getDiskPath(name), offset, length: toOriginal(end - 1) + 1 - offset };
  }

  private examine(name: string): void {
    if (this.examined.has(name)) return;
    this.examined.add(name);
    const file = fromEnginePath(name);
    const module = this.flow.importFromNonFlow(file);
    const text = this.getText(file);
    // Flow that cannot be translated must not be half read as JavaScript.
    const exposed = !module && this.flow.isFlowFile(file) ? 'export {};' : rewriteJsdoc(text);
    if (module) this.add(module);
    else if (exposed !== text) this.files[name] = exposed;
  }

  /** Overlays a Flow file and the Flow files that it leads to, and gives its name. */
  private add(first: FlowModule): string {
    const modules = new Set([first]);
    for (const module of modules) {
      const name = translatedName(module.file);
      if (this.translations.has(name)) continue;
      this.translations.set(name, module);
      this.files[name] = module.text;
      for (const each of module.imports) {
        if (Object.hasOwn(STUB_PATHS, each.specifier)) continue;
        const file = this.resolver.resolve(each, module.file);
        const target = file && this.flow.importFromFlow(file, each.importsTypes);
        if (!target) continue;
        this.redirect(name, each.specifier, target);
        modules.add(target);
      }
    }
    return translatedName(first.file);
  }

  private redirect(importer: string, moduleName: string, target: FlowModule): void {
    const containingDirectory = posix.dirname(importer);
    const key = `${containingDirectory}\0${moduleName}`;
    if (this.resolutions.has(key)) return;
    const result = { resolvedFileName: translatedName(target.file) };
    this.resolutions.set(key, { moduleName, containingDirectory, result });
  }

  /** Looks for Flow where the engine has led each import of a file. */
  private searchImports(name: string, program: Program): void {
    if (this.searched.has(name) || isDeclarationFile(name)) return;
    this.searched.add(name);
    for (const specifier of program.getSourceFile(name)?.imports ?? []) {
      if (!isStringLiteralLikeNode(specifier) || Object.hasOwn(STUB_PATHS, specifier.text))
        continue;
      const found = program.getResolvedModuleFromModuleSpecifier(specifier)?.resolvedFileName;
      const target = found && this.flowBehind(fromEnginePath(found), name, specifier.text);
      if (!target) continue;
      this.add(target);
      this.redirect(name, specifier.text, target);
    }
  }

  private flowBehind(found: string, importer: string, specifier: string): FlowModule | undefined {
    const script = found.replace(/\.d\.([cm]?)ts$/, '.$1js');
    if (!isJavaScript(script)) return undefined;
    const imports = this.translations.get(importer)?.imports;
    // A declaration file is what `tsc` sees, and what a package has written for all but Flow.
    if (script !== found) {
      const keepsDeclarations = !imports && (!isJavaScript(importer) || isInstalled(found));
      if (keepsDeclarations || !this.consulted.fileExists(script)) return undefined;
    }
    if (!imports) return this.flow.importFromNonFlow(script);
    const takesTypes = imports.some((each) => each.specifier === specifier && each.importsTypes);
    // The engine loads no installed JavaScript, not even an index that passes types on.
    const isIndex = takesTypes && script === found && isInstalled(found);
    return (
      this.flow.importFromFlow(script, takesTypes) ??
      (isIndex ? this.flow.translate(script) : undefined)
    );
  }
}
