import type { Node, SourceFile } from 'typescript/ast';
import type { API, Checker, NodeHandle, Program, Symbol } from 'typescript/sync';
import { SymbolFlags } from 'typescript/sync';
import { isStandardLibrary } from '../../engine/paths.js';
import type { SourceLoader } from '../../engine/source-loader.js';
import { isStub } from '../../engine/stubs.js';
import { isJavaScript } from '../../support/files.js';
import type { Initializer, Span } from '../../signature/signature.js';
import type { ParserTable } from '../settings/parsers.js';

function getPackageFolder(path: string): string | undefined {
  return /^.*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(path.toLowerCase())?.[0];
}

/** One open program, and what was learnt of it while reading. */
export class Reader {
  readonly checker: Checker;
  readonly sourceFile: SourceFile;
  /** A type was met that could read differently in a program that loads more. */
  needsWholeProgram = false;
  hasUnresolvedName = false;
  /** The call at hand runs its function in a process, as `parser()` does not. */
  runsInProcess = true;
  /** The `parse` setting of the call at hand. */
  parsers: ParserTable | undefined;
  /** Some function may return more than a scalar. */
  mayReturnData = false;
  /** A parameter had no written type, as in a file whose types were stripped. */
  hasUnannotatedParam = false;
  /** For each symbol's id or piece of syntax that was searched, the name in it that does not resolve. */
  readonly unresolvedNames = new Map<number | Node, Node | undefined>();
  /** The value of each constant that was evaluated, by its declaration. */
  readonly constants = new Map<Node, Initializer | undefined>();
  private lastId = 0;

  constructor(
    private readonly program: Program,
    readonly sources: SourceLoader,
    private readonly api: API,
  ) {
    this.checker = program.getProject().checker;
    const sourceFile = program.getSourceFile(sources.root);
    if (!sourceFile) throw new Error(`TypeScript did not load ${sources.root}`);
    this.sourceFile = sourceFile;
  }

  getSpan(node: Node): Span {
    return this.sources.getSpan(node.getSourceFile().fileName, node.getStart(), node.end);
  }

  isFlow(node: Node): boolean {
    return this.sources.isTranslated(node.getSourceFile().fileName);
  }

  /** JavaScript and Flow may leave a parameter without a type; TypeScript may not. */
  allowsUntyped(node: Node): boolean {
    return isJavaScript(node.getSourceFile().fileName) || this.isFlow(node);
  }

  /** A program that is itself installed in node_modules is no library to itself. */
  isLibraryFile(path: string): boolean {
    const home = getPackageFolder(path);
    return (
      isStub(path) ||
      isStandardLibrary(path) ||
      (!!home && home !== getPackageFolder(this.sources.root))
    );
  }

  isFromLibrary({ declarations }: Symbol): boolean {
    return declarations.some(({ path }) => this.isLibraryFile(path));
  }

  /** Follows imports and re-exports. */
  resolveAlias(symbol: Symbol): Symbol {
    return symbol.flags & SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
  }

  getSymbolAt(node: Node): Symbol | undefined {
    const symbol = this.checker.getSymbolAtLocation(node);
    return symbol && this.resolveAlias(symbol);
  }

  /** For an object type that the checker does not know. */
  newObjectId(): number {
    return --this.lastId;
  }

  isUserCode(node: Node): boolean {
    return !this.isLibraryFile(node.getSourceFile().fileName);
  }

  /** The author's files whose text has one of these words. */
  findUserFilesContaining(words: string[]): SourceFile[] {
    const { program, sources } = this;
    this.needsWholeProgram = true;
    return program
      .getSourceFileNames()
      .filter((name) => !this.isLibraryFile(name) && !/\.(d\.[cm]?ts|json)$/.test(name))
      .filter((name) => {
        const text = sources.getText(sources.getSpan(name, 0, 1).file);
        return words.some((word) => text.includes(word));
      })
      .flatMap((name) => program.getSourceFile(name) ?? []);
  }

  /** Parses text that is in no file. */
  parse(text: string): SourceFile {
    const lease = this.api.createSourceFile('/text.ts', text);
    lease.dispose();
    return lease.sourceFile;
  }

  /** The standard library's files are large, and hold nothing that we read as syntax. */
  resolveNodes(handles: readonly NodeHandle[]): Node[] {
    return handles
      .filter(({ path }) => !isStandardLibrary(path) && !isStub(path))
      .flatMap((handle) => handle.resolve() ?? []);
  }
}
