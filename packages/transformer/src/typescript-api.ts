// The parts of TypeScript 5 and 6 that the transformer uses. ts-patch passes in the user's copy of
// TypeScript, so this package depends on neither version.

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
  /** Before TypeScript 5.6, the other fields are nested in this one. */
  program?: BuildInfo;
  /** Present only in an incremental build. */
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
  /** TypeScript's unpatched `emit`, which ts-patch keeps under this name. */
  originalEmit?(...args: unknown[]): EmitResult;
  /** Internal to TypeScript. */
  emitBuildInfo?(): EmitResult;
  /** Internal to TypeScript, and present only if tsc writes a .tsbuildinfo file. */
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
  /** Not in the public declarations, but present in every release of TypeScript 5 and 6. */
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
