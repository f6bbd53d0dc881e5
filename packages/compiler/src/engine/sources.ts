// Opens programs over the files as the reader should see them.
import { dirname, resolve } from 'node:path';
import { isStringLiteral } from 'typescript/ast';
import type { Program } from 'typescript/sync';
import type { Consulted } from '../files.js';
import type { Place } from '../signature.js';
import type { Engine, OpenProgram } from './engine.js';
import { Overlays } from './overlays.js';
import { fromEngine } from './paths.js';
import { type Project, type Reach, requestFor } from './project.js';
import { GLOBALS_STUB, isStub, STUB_PATHS, STUBS } from './stubs.js';

export function isStandardLibrary(path: string): boolean {
  return /\/lib\/lib(\.[\w.]+)?\.d\.ts$/.test(path) && /typescript/i.test(path);
}

export class Sources {
  private readonly overlays: Overlays;
  /** The calling file, by the name under which the engine knows it. */
  readonly root: string;

  constructor(
    readonly file: string,
    text: string,
    allFlow: boolean,
    private readonly consulted: Consulted,
  ) {
    this.overlays = new Overlays(file, text, allFlow, consulted);
    this.root = this.overlays.root;
  }

  appendOnce(make: () => string): boolean {
    return this.overlays.appendOnce(make);
  }

  textOf(file: string): string {
    return this.overlays.textOf(file);
  }

  isTranslated(name: string): boolean {
    return this.overlays.isTranslated(name);
  }

  placeOf(name: string, start: number, end: number): Place {
    return this.overlays.placeOf(name, start, end);
  }

  /** Only the engine knows what an import resolves to, so open again until no overlay is new. */
  open(engine: Engine, project: Project, reach: Reach): OpenProgram {
    const { roots, options, references } = requestFor(project, reach);
    for (;;) {
      const opened = engine.open({
        roots: [...this.overlays.roots, GLOBALS_STUB, ...roots],
        options: { ...options, paths: { ...options.paths, ...STUB_PATHS } },
        references,
        overlays: { ...STUBS, ...this.overlays.files },
        redirects: this.overlays.redirects,
      });
      const names = opened.program
        .getSourceFileNames()
        .filter((name) => !isStub(name) && !isStandardLibrary(name));
      for (const name of names) this.consulted.files.add(this.overlays.fileOf(name));
      if (!this.overlays.cover(names, opened.program)) return opened;
      opened.dispose();
    }
  }

  /** Notes where the files that relative imports name, and that are not there, could appear. */
  noteMissingImports(program: Program): void {
    const { checker } = program.getProject();
    const own = program
      .getSourceFileNames()
      .filter((name) => !isStub(name) && !name.includes('/node_modules/'));
    for (const name of own) {
      for (const specifier of program.getSourceFile(name)?.imports ?? []) {
        if (
          !isStringLiteral(specifier) ||
          !specifier.text.startsWith('.') ||
          checker.getSymbolAtLocation(specifier)
        )
          continue;
        const [, stem, kind = ''] =
          /^(.*?)(?:\.([cm]?)[jt]sx?)?$/.exec(resolve(dirname(fromEngine(name)), specifier.text)) ??
          [];
        for (const ending of [`.${kind}ts`, '.tsx', `.d.${kind}ts`, `.${kind}js`, '/index.ts'])
          this.consulted.probe(stem + ending);
      }
    }
  }
}
