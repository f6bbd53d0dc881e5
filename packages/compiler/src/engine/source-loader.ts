// Opens programs over the files as the reader should see them.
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

const TO_STUBS = Object.entries(STUB_PATHS).map(([moduleName, resolvedFileName]) => ({
  moduleName,
  result: { resolvedFileName },
}));

export class SourceLoader {
  private readonly overlays: Overlays;
  private readonly installedScripts = new Set<string>();
  /** The calling file, by the name under which the engine knows it. */
  readonly root: string;

  constructor(
    readonly file: string,
    text: string,
    allFlow: boolean,
    private readonly consulted: DependencyTracker,
  ) {
    this.overlays = new Overlays(file, text, allFlow, consulted);
    this.root = this.overlays.root;
  }

  appendOnce(make: () => string): boolean {
    return this.overlays.appendOnce(make);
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

  /** Only the engine knows what an import resolves to, so open again until no overlay is new. */
  open(engine: Engine, request: ProgramRequest): OpenProgram {
    for (;;) {
      const opened = engine.open({
        ...request,
        roots: [...this.overlays.roots, GLOBALS_STUB, ...this.installedScripts, ...request.roots],
        overlays: { ...STUBS, ...request.overlays, ...this.overlays.files },
        redirects: [...TO_STUBS, ...this.overlays.redirects],
      });
      const names = opened.program
        .getSourceFileNames()
        .filter((name) => !isStub(name) && !isStandardLibrary(name));
      for (const name of names) this.consulted.track('text', this.overlays.getDiskPath(name));
      const hasNewScripts = this.addInstalledScripts(names, opened.program);
      if (!this.overlays.addOverlays(names, opened.program) && !hasNewScripts) return opened;
      opened.dispose();
    }
  }

  /** The engine follows no import to JavaScript in node_modules, so an installed program's are roots. */
  private addInstalledScripts(names: string[], program: Program): boolean {
    const home = paths.installedPackage(this.file);
    if (!home) return false;
    const isOwn = (name: string): boolean =>
      paths.isSame(paths.installedPackage(fromEnginePath(name)) ?? '/', home);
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
