// The state that everything in read/ shares while it turns one file's calls into `Signature`s.
import type { Node, SourceFile } from 'typescript/ast';
import {
  type API,
  type Checker,
  type NodeHandle,
  type Program,
  type Symbol,
  SymbolFlags,
} from 'typescript/sync';
import { isStandardLibrary } from '../../engine/paths.js';
import type { SourceLoader } from '../../engine/source-loader.js';
import { isStub } from '../../engine/stubs.js';
import type { Initializer, Span } from '../../signature/signature.js';
import { isJavaScript } from '../../support/files.js';
import type { ParserTable } from './parser-table.js';
import { TagInheritance } from './tag-inheritance.js';

function getPackageFolder(path: string): string | undefined {
  return /^.*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(path.toLowerCase())?.[0];
}

/** One open TypeScript program, with caches and with facts that were noticed while reading. */
export class Reader {
  readonly checker: Checker;
  readonly sourceFile: SourceFile;
  /**
   * A file is first read in a small program that omits most global types. Set this flag if a result
   * could be different in the project's whole program, and the file is read again there.
   */
  needsWholeProgram = false;
  /** A name in a type could not be resolved. */
  hasUnresolvedName = false;
  /** The current call is `zeroarg()`, which has stdin and signals. `parser()` has neither. */
  runsInProcess = true;
  /** The current call has a `backend` setting, or has settings that cannot all be seen. */
  mayHaveBackend = false;
  /** The `parse` setting of the current call. */
  parsers: ParserTable | undefined;
  /** The tags that the current call's redeclared properties get from their base types. */
  inheritance = new TagInheritance();
  /** Some command may return a value that is not a scalar. */
  mayReturnData = false;
  /** Some parameter has no type annotation, as in a file whose types were stripped. */
  hasUnannotatedParam = false;
  /** The cache of `findUnresolved`, by symbol id or by node. */
  readonly unresolvedNames = new Map<number | Node, Node | undefined>();
  /** The cache of evaluated constants, by declaration. */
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

  /**
   * True for dependencies, the standard library and our stubs. If the program is itself installed
   * in node_modules, its own package does not count as a library.
   */
  isLibraryFile(path: string): boolean {
    const packageFolder = getPackageFolder(path);
    return (
      isStub(path) ||
      isStandardLibrary(path) ||
      (!!packageFolder && packageFolder !== getPackageFolder(this.sources.root))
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

  /** An id for an object type that the checker does not know. The checker's ids are positive. */
  newObjectId(): number {
    return --this.lastId;
  }

  isUserCode(node: Node): boolean {
    return !this.isLibraryFile(node.getSourceFile().fileName);
  }

  /** A quick text search that limits which of the user's files have their syntax searched. */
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

  getDeclarations(symbol: Symbol | undefined): Node[] {
    return this.resolveNodes(symbol?.declarations ?? []);
  }

  /**
   * Skips the standard library and our stubs, whose files are large and whose syntax is never
   * needed.
   */
  resolveNodes(handles: readonly NodeHandle[]): Node[] {
    return handles
      .filter(({ path }) => !isStandardLibrary(path) && !isStub(path))
      .flatMap((handle) => handle.resolve() ?? []);
  }
}
