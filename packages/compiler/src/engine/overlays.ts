// Decides which text stands in for a file that the engine would misread, and maps positions back.
import type { Program } from 'typescript/sync';
import { exposeJsdoc } from '../comments/doc-comment.js';
import { type Consulted, isJavaScript, readText, SOURCE_FILE } from '../files.js';
import { FLOW_GLOBALS } from '../flow/globals.js';
import { isFlow } from '../flow/pragma.js';
import { translateFlow, type Translation } from '../flow/translate.js';
import type { Place } from '../signature.js';
import { fromEngine, toEngine } from './paths.js';
import { FLOW_STUB } from './stubs.js';

/** TypeScript looks for these before the JavaScript file that an import names. */
function translatedName(file: string): string {
  return file.replace(/\.jsx?$/, '.tsx').replace(/\.([cm])js$/, '.$1ts');
}

export class Overlays {
  /** What the engine reads in place of the disk, by the names under which it knows the files. */
  readonly files: Record<string, string> = { [FLOW_STUB]: FLOW_GLOBALS };
  /** The calling file's name. */
  readonly root: string;
  private readonly translations = new Map<string, Translation & { file: string }>();
  private readonly texts = new Map<string, string>();
  private readonly examined = new Set<string>();
  private hasAppended = false;

  constructor(
    private readonly file: string,
    text: string,
    private readonly allFlow: boolean,
    private readonly consulted: Consulted,
  ) {
    this.texts.set(file, text);
    // An executable often has no extension, and Node takes it for JavaScript.
    const name = toEngine(file) + (SOURCE_FILE.test(file) ? '' : '.js');
    this.root = this.rewrite(name, text) ?? name;
    this.files[this.root] ??= text;
  }

  /** The files that every program starts from. */
  get roots(): string[] {
    return [this.root, FLOW_STUB];
  }

  /** Adds text after the calling file's own, where it moves no position. False where it adds none. */
  appendOnce(make: () => string): boolean {
    const text = this.hasAppended ? '' : make();
    this.files[this.root] += text;
    this.hasAppended = true;
    return text !== '';
  }

  /** Overlays what needs it among these files of a program. True where it must be opened again. */
  cover(names: string[], _program: Program): boolean {
    const fresh = names.filter((name) => isJavaScript(name) && !this.examined.has(name));
    return fresh.filter((name) => this.rewrite(name, this.textOf(fromEngine(name)))).length > 0;
  }

  /** A file's text as its author wrote it. */
  textOf(file: string): string {
    const text = this.texts.get(file) ?? ((this.consulted.probe(file) && readText(file)) || '');
    this.texts.set(file, text);
    return text;
  }

  isTranslated(name: string): boolean {
    return this.translations.has(name);
  }

  /** The file on disk that the engine knows by this name. */
  fileOf(name: string): string {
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
      this.files[file] = exposed;
      return file;
    }
    const name = translatedName(file);
    const translation = translateFlow(fromEngine(file), text);
    this.translations.set(name, { ...translation, file });
    this.files[name] = translation.text;
    return name;
  }
}
