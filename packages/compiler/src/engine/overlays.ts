// An overlay is text that the engine reads in place of a file: Flow translated to TypeScript, or
// JavaScript with its JSDoc rewritten. This file decides which overlays a program needs, and maps
// their positions back to the source.
//
// Here a `file` is a path on disk, and a `name` is the path by which the engine knows a file.
import { posix } from 'node:path';
import { isStringLiteralLikeNode } from 'typescript/ast';
import type { ModuleResolutionEntry } from 'typescript/proto';
import type { Program } from 'typescript/sync';
import { rewriteJsdoc } from '../jsdoc/rewrite.js';
import { isDeclarationFile, isJavaScript, SOURCE_FILE } from '../support/files.js';
import type { DependencyTracker } from '../cache/dependency-tracker.js';
import { FLOW_GLOBALS } from '../flow/globals.js';
import { type FlowModule, FlowModules } from '../flow/modules.js';
import { isFlow, isInstalled } from '../flow/pragma.js';
import { FlowImportResolver } from '../flow/resolve.js';
import type { Span } from '../signature/signature.js';
import { fromEnginePath, toEnginePath } from './paths.js';
import { printMissingTypeExports } from './star-exports.js';
import { FLOW_STUB, STUB_PATHS } from './stubs.js';

/**
 * `a.js` becomes `a.js.as.tsx`. No import resolves to that name by accident, and it hides no real
 * file.
 */
function getTranslatedName(file: string): string {
  const format = /\.([cm])js$/.exec(file)?.[1];
  return `${toEnginePath(file)}.as.${format ? `${format}ts` : 'tsx'}`;
}

export class Overlays {
  /** The text of each overlay, by name. */
  readonly files: Record<string, string> = { [FLOW_STUB]: FLOW_GLOBALS };
  /** The name of the file that is being compiled. */
  readonly root: string;
  private readonly flow: FlowModules;
  private readonly resolver: FlowImportResolver;
  private readonly translations = new Map<string, FlowModule>();
  private readonly resolutions = new Map<string, ModuleResolutionEntry>();
  private readonly texts = new Map<string, string>();
  private readonly examined = new Set<string>();
  private readonly searched = new Set<string>();
  private hasAppended = false;

  constructor(
    private readonly file: string,
    text: string,
    isAllFlow: boolean,
    private readonly tracker: DependencyTracker,
  ) {
    this.texts.set(file, text);
    this.flow = new FlowModules(isAllFlow, (each) => this.getText(each), tracker);
    this.resolver = new FlowImportResolver(tracker);
    // An executable often has no extension, and Node runs it as JavaScript.
    const name = toEnginePath(file) + (SOURCE_FILE.test(file) ? '' : '.js');
    const module = isFlow(name, text, isAllFlow) ? this.flow.translate(file, true) : undefined;
    this.root = module ? this.overlayFlow(module) : name;
    this.files[this.root] ??= isJavaScript(name) ? rewriteJsdoc(text) : text;
    this.examined.add(this.root);
  }

  /** The files that every program starts from. */
  get roots(): string[] {
    return [this.root, FLOW_STUB];
  }

  /** The imports that resolve to a translated Flow file. */
  get redirects(): ModuleResolutionEntry[] {
    return [...this.resolutions.values()];
  }

  /**
   * Appends to the root file, which moves no position. Only the first call counts. Returns whether
   * it added text.
   */
  appendOnce(createText: () => string): boolean {
    const text = this.hasAppended ? '' : createText();
    this.files[this.root] += text;
    this.hasAppended = true;
    return text !== '';
  }

  /**
   * Adds the overlays that these files need. Returns true if the program must be opened again to
   * see them.
   */
  addOverlays(names: string[], program: Program): boolean {
    const countOverlays = (): number => Object.keys(this.files).length + this.resolutions.size;
    const before = countOverlays();
    for (const name of names) if (isJavaScript(name)) this.overlayJavaScript(name);
    // Fetching a file's imports costs a round trip, so imported TypeScript files are skipped until
    // some Flow is found.
    for (const name of names)
      if (name === this.root || isJavaScript(name) || this.translations.size)
        this.redirectFlowImports(name, program);
    const hasGrown = countOverlays() > before || this.addMissingTypeExports(program);
    // The first complete program has everything that the root file imports. A file that only a
    // later, larger program loads is unrelated, so a syntax error in it must not fail the
    // compilation.
    this.flow.ignoresParseErrors ||= !hasGrown;
    return hasGrown;
  }

  /** A file's text as its author wrote it. */
  getText(file: string): string {
    const text = this.texts.get(file) ?? this.tracker.readFile(file) ?? '';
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

  /** Returns whether it added any. A chain of such files gains one link each time it is called. */
  private addMissingTypeExports(program: Program): boolean {
    let hasAdded = false;
    for (const [name, { hasStarExport }] of this.translations) {
      const file = hasStarExport && program.getSourceFile(name);
      const text = file && printMissingTypeExports(file, program.getProject().checker);
      if (!text || this.files[name]?.includes(text)) continue;
      this.files[name] += text;
      hasAdded = true;
    }
    return hasAdded;
  }

  private overlayJavaScript(name: string): void {
    if (this.examined.has(name)) return;
    this.examined.add(name);
    const file = fromEnginePath(name);
    const module = this.flow.importFromNonFlow(file);
    const text = this.getText(file);
    // A Flow file that cannot be translated becomes an empty module. Read as JavaScript, it would
    // give wrong types.
    const rewritten = !module && this.flow.isFlowFile(file) ? 'export {};' : rewriteJsdoc(text);
    if (module) this.overlayFlow(module);
    else if (rewritten !== text) this.files[name] = rewritten;
  }

  /**
   * Overlays a Flow file and the Flow files that it imports, directly or not. Returns the first
   * file's name.
   */
  private overlayFlow(first: FlowModule): string {
    const modules = new Set([first]);
    for (const module of modules) {
      const name = getTranslatedName(module.file);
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
    return getTranslatedName(first.file);
  }

  private redirect(importer: string, moduleName: string, target: FlowModule): void {
    const containingDirectory = posix.dirname(importer);
    const key = `${containingDirectory}\0${moduleName}`;
    if (this.resolutions.has(key)) return;
    const result = { resolvedFileName: getTranslatedName(target.file) };
    this.resolutions.set(key, { moduleName, containingDirectory, result });
  }

  /**
   * Redirects each import of a file for which the engine's resolution has Flow source behind it.
   */
  private redirectFlowImports(name: string, program: Program): void {
    if (this.searched.has(name) || isDeclarationFile(name)) return;
    this.searched.add(name);
    for (const specifier of program.getSourceFile(name)?.imports ?? []) {
      if (!isStringLiteralLikeNode(specifier) || Object.hasOwn(STUB_PATHS, specifier.text))
        continue;
      const resolved = program.getResolvedModuleFromModuleSpecifier(specifier)?.resolvedFileName;
      const target =
        resolved && this.findFlowSource(fromEnginePath(resolved), name, specifier.text);
      if (!target) continue;
      this.overlayFlow(target);
      this.redirect(name, specifier.text, target);
    }
  }

  private findFlowSource(
    resolved: string,
    importer: string,
    specifier: string,
  ): FlowModule | undefined {
    const script = resolved.replace(/\.d\.([cm]?)ts$/, '.$1js');
    if (!isJavaScript(script)) return undefined;
    const imports = this.translations.get(importer)?.imports;
    const isImporterFlow = !!imports;
    const isDeclaration = script !== resolved;
    if (isDeclaration) {
      // A TypeScript importer keeps the `.d.ts`, as it does under tsc. So does a plain JavaScript
      // importer of a package, which wrote its `.d.ts` for every user who does not use Flow.
      const keepsDeclaration =
        !isImporterFlow && (!isJavaScript(importer) || isInstalled(resolved));
      if (keepsDeclaration || !this.tracker.fileExists(script)) return undefined;
    }
    if (!isImporterFlow) return this.flow.importFromNonFlow(script);
    const importsTypes = imports.some((each) => each.specifier === specifier && each.importsTypes);
    // The engine never loads JavaScript from node_modules, so a package's index that only
    // re-exports types must be translated too.
    const isIndex = importsTypes && !isDeclaration && isInstalled(resolved);
    return (
      this.flow.importFromFlow(script, importsTypes) ??
      (isIndex ? this.flow.translate(script) : undefined)
    );
  }
}
