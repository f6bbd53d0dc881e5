// Opens the programs in which one file is compiled, with the stubs and overlays that they need.
import { isStringLiteralLikeNode } from 'typescript/ast';
import type { Program } from 'typescript/sync';
import { isJavaScript } from '../support/files.js';
import type { DependencyTracker } from '../cache/dependency-tracker.js';
import { paths } from '../support/paths.js';
import type { Span } from '../signature/signature.js';
import type { Engine, OpenProgram, ProgramRequest } from './engine.js';
import { Overlays } from './overlays.js';
import { fromEnginePath, isStandardLibrary } from './paths.js';
import { GLOBALS_STUB, isStub, STUB_PATHS, STUBS } from './stubs.js';

const STUB_REDIRECTS = Object.entries(STUB_PATHS).map(([moduleName, resolvedFileName]) => ({
  moduleName,
  result: { resolvedFileName },
}));

export class SourceLoader {
  private readonly overlays: Overlays;
  private readonly installedScripts = new Set<string>();
  /** The engine's name for the file that is being compiled. */
  readonly root: string;

  constructor(
    private readonly file: string,
    text: string,
    isAllFlow: boolean,
    private readonly tracker: DependencyTracker,
  ) {
    this.overlays = new Overlays(file, text, isAllFlow, tracker);
    this.root = this.overlays.root;
  }

  appendOnce(createText: () => string): boolean {
    return this.overlays.appendOnce(createText);
  }

  getText(file: string): string {
    return this.overlays.getText(file);
  }

  isTranslated(name: string): boolean {
    return this.overlays.isTranslated(name);
  }

  getSpan(name: string, start: number, end: number): Span {
    return this.overlays.getSpan(name, start, end);
  }

  /**
   * Only the engine knows which files a program loads, so this reopens it until no new overlay is
   * needed.
   */
  open(engine: Engine, request: ProgramRequest): OpenProgram {
    for (;;) {
      const opened = engine.open({
        ...request,
        roots: [...this.overlays.roots, GLOBALS_STUB, ...this.installedScripts, ...request.roots],
        overlays: { ...STUBS, ...request.overlays, ...this.overlays.files },
        redirects: [...STUB_REDIRECTS, ...this.overlays.redirects],
      });
      const names = opened.program
        .getSourceFileNames()
        .filter((name) => !isStub(name) && !isStandardLibrary(name));
      for (const name of names) this.tracker.track('text', this.overlays.getDiskPath(name));
      const hasNewScripts = this.addInstalledScripts(names, opened.program);
      if (!this.overlays.addOverlays(names, opened.program) && !hasNewScripts) return opened;
      opened.dispose();
    }
  }

  /**
   * The engine does not follow imports to JavaScript in node_modules. If the compiled file is
   * itself installed there, the scripts of its own package are added as roots. Returns whether any
   * was new.
   */
  private addInstalledScripts(names: string[], program: Program): boolean {
    const packageRoot = paths.installedPackage(this.file);
    if (!packageRoot) return false;
    const isOwn = (name: string): boolean =>
      paths.isSame(paths.installedPackage(fromEnginePath(name)) ?? '/', packageRoot);
    const loaded = new Set([...names, ...this.installedScripts]);
    const unloaded = names
      .filter(isOwn)
      .flatMap((name) => program.getSourceFile(name)?.imports ?? [])
      .filter(isStringLiteralLikeNode)
      .flatMap((each) => program.getResolvedModuleFromModuleSpecifier(each)?.resolvedFileName ?? [])
      .filter((name) => isJavaScript(name) && isOwn(name) && !loaded.has(name));
    for (const name of unloaded) this.installedScripts.add(name);
    return unloaded.length > 0;
  }
}
