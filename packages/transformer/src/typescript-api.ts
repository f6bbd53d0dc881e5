// What we use of TypeScript 5 and 6. ts-patch hands over the user's copy; we depend on neither.

export interface Node {
  pos: number;
  end: number;
}

export interface CallExpression extends Node {
  expression: Node;
  typeArguments?: readonly Node[];
  arguments: readonly Node[];
}

export interface SourceFile extends Node {
  fileName: string;
  text: string;
  isDeclarationFile: boolean;
}

export interface EmitResult {
  emitSkipped: boolean;
  diagnostics: { code: number }[];
}

export interface BuildInfo {
  /** Holds the rest, before TypeScript 5.6. */
  program?: BuildInfo;
  /** Only an incremental build has them. */
  fileNames?: string[];
  affectedFilesPendingEmit?: unknown[];
  checkPending?: boolean;
}

export interface Program {
  getCompilerOptions(): {
    configFilePath?: string;
    incremental?: boolean;
    composite?: boolean;
    watch?: boolean;
  };
  getRootFileNames(): readonly string[];
  getProjectReferences(): readonly { path: string }[] | undefined;
  getSourceFiles(): readonly SourceFile[];
  getSourceFile(fileName: string): SourceFile | undefined;
  isSourceFileFromExternalLibrary(file: SourceFile): boolean;
  emit(file: SourceFile): EmitResult;
  /** TypeScript's own `emit`, where ts-patch keeps it. */
  originalEmit?(...args: unknown[]): EmitResult;
  /** Internal. */
  emitBuildInfo?(): EmitResult;
  /** Internal, and there only where tsc saves its state. */
  getBuildInfo?(): BuildInfo;
}

type WriteFile = (
  name: string,
  text: string,
  bom: boolean,
  onError: unknown,
  sources?: readonly SourceFile[],
  data?: unknown,
) => void;

export interface TransformationContext {
  /** Not in the public declarations, but present in every 5 and 6. */
  getEmitHost?(): { writeFile: WriteFile };
}

export interface TransformerExtras {
  ts: {
    DiagnosticCategory: { Error: number };
    getTsBuildInfoEmitOutputFilePath(options: object): string | undefined;
    isCallExpression(node: Node): node is CallExpression;
    getOriginalNode(node: Node): Node;
    visitEachChild<T extends Node>(
      node: T,
      visit: (child: Node) => Node,
      context: TransformationContext,
    ): T;
    factory: {
      createIdentifier(text: string): Node;
      createVoidZero(): Node;
      updateCallExpression(
        node: CallExpression,
        callee: Node,
        typeArguments: readonly Node[] | undefined,
        args: readonly Node[],
      ): Node;
    };
  };
  addDiagnostic(diagnostic: object): unknown;
}
