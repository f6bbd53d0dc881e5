// Opens programs over the files as the reader should see them, and maps positions back.
import { dirname, resolve } from 'node:path';
import { isStringLiteral } from 'typescript/ast';
import type { Program } from 'typescript/sync';
import { exposeJsdoc } from '../comments/doc-comment.js';
import { type Consulted, isJavaScript, readText, SOURCE_FILE } from '../files.js';

import { isFlow } from '../flow/pragma.js';
import { translateFlow, type Translation } from '../flow/translate.js';
import type { Place } from '../signature.js';
import type { Engine, OpenProgram } from './engine.js';
import { fromEngine, toEngine } from './paths.js';
import { type Project, type Reach, requestFor } from './project.js';
import { GLOBALS_STUB, isStub, STUB_PATHS, STUBS } from './stubs.js';

export function isStandardLibrary(path: string): boolean {
  return /\/lib\/lib(\.[\w.]+)?\.d\.ts$/.test(path) && /typescript/i.test(path);
}

/** TypeScript looks for these before the JavaScript file that an import names. */
function translatedName(file: string): string {
  return file.replace(/\.jsx?$/, '.tsx').replace(/\.([cm])js$/, '.$1ts');
}

export class Sources {
  private readonly overlays: Record<string, string> = { ...STUBS };
  private readonly translations = new Map<string, Translation & { file: string }>();
  private readonly texts = new Map<string, string>();
  private readonly examined = new Set<string>();
  private hasAppended = false;
  /** The calling file, by the name under which the engine knows it. */
  readonly root: string;

  constructor(
    readonly file: string,
    text: string,
    private readonly allFlow: boolean,
    private readonly consulted: Consulted,
  ) {
    this.texts.set(file, text);
    // An executable often has no extension, and Node takes it for JavaScript.
    const name = toEngine(file) + (SOURCE_FILE.test(file) ? '' : '.js');
    this.root = this.rewrite(name, text) ?? name;
    this.overlays[this.root] ??= text;
  }

  /** Adds text after the calling file's own, where it moves no position. False where it adds none. */
  appendOnce(make: () => string): boolean {
    const text = this.hasAppended ? '' : make();
    this.overlays[this.root] += text;
    this.hasAppended = true;
    return text !== '';
  }

  textOf(file: string): string {
    const text = this.texts.get(file) ?? readText(file) ?? '';
    this.texts.set(file, text);
    return text;
  }

  isTranslated(name: string): boolean {
    return this.translations.has(name);
  }

  /** The file on disk that the engine knows by this name. */
  private fileOf(name: string): string {
    return name === this.root ? this.file : fromEngine(this.translations.get(name)?.file ?? name);
  }

  placeOf(name: string, start: number, end: number): Place {
    const toOriginal =
      this.translations.get(name)?.toOriginal ?? ((offset: number): number => offset);
    const offset = toOriginal(start);
    return { file: this.fileOf(name), offset, length: toOriginal(end - 1) + 1 - offset };
  }

  /** Overlays a file that the engine would misread, and gives the overlay's name. */
  private rewrite(file: string, text: string): string | undefined {
    this.examined.add(file);
    if (!isFlow(file, text, this.allFlow)) {
      const exposed = isJavaScript(file) ? exposeJsdoc(text) : text;
      if (exposed === text) return undefined;
      this.overlays[file] = exposed;
      return file;
    }
    const name = translatedName(file);
    const translation = translateFlow(fromEngine(file), text);
    this.translations.set(name, { ...translation, file });
    this.overlays[name] = translation.text;
    return name;
  }

  /** Only the engine knows what an import resolves to, so open again until no overlay is new. */
  open(engine: Engine, project: Project, reach: Reach): OpenProgram {
    const { roots, options, references } = requestFor(project, reach);
    for (;;) {
      const opened = engine.open({
        roots: [this.root, GLOBALS_STUB, ...roots],
        options: { ...options, paths: { ...options.paths, ...STUB_PATHS } },
        references,
        overlays: this.overlays,
      });
      const names = opened.program
        .getSourceFileNames()
        .filter((name) => !isStub(name) && !isStandardLibrary(name));
      for (const name of names) this.consulted.files.add(this.fileOf(name));
      const fresh = names.filter((name) => isJavaScript(name) && !this.examined.has(name));
      if (!fresh.filter((name) => this.rewrite(name, this.textOf(fromEngine(name)))).length)
        return opened;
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
