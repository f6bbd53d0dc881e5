// The ts-patch transformer, for TypeScript 5 and 6. It compiles the calls of a whole program once,
// and then adds each call's schema as an argument while tsc emits the file.
import { resolve } from 'node:path';
import {
  type Call,
  type Diagnostic,
  formatDiagnostic,
  formatDiagnosticBody,
  isError,
  printSchema,
  Session,
} from '@zeroarg/compiler';
import { markEmitPending } from './build-info.js';
import { correctSelectiveEmit, DIAGNOSTIC_CODE, keepEarlierOutput } from './emit.js';
import type {
  TransformationContext,
  TransformerExtras,
  Node,
  Program,
  SourceFile,
} from './typescript-api.js';

interface CompiledProgram {
  /** The calls in each file, by tsc's name for the file. */
  calls: Map<string, Call[]>;
  /** The files that have an error. */
  failed: Set<string>;
}

let session: Session | undefined;
const compiledPrograms = new WeakMap<Program, CompiledProgram>();

function toHostDiagnostic(
  diagnostic: Diagnostic,
  program: Program,
  { ts }: TransformerExtras,
): object {
  const file = program.getSourceFile(diagnostic.file);
  // tsc prints the location itself, but only for a file that is in its program.
  const text = file ? formatDiagnosticBody(diagnostic) : formatDiagnostic(diagnostic);
  return {
    file,
    start: file && diagnostic.offset,
    length: file && diagnostic.length,
    code: DIAGNOSTIC_CODE,
    category: ts.DiagnosticCategory.Error,
    messageText: `zeroarg: ${text}`,
  };
}

function compileProgram(program: Program, extras: TransformerExtras): CompiledProgram {
  session ??= new Session({ oneShot: true });
  session.refresh({
    parsed: {
      options: program.getCompilerOptions(),
      fileNames: program.getRootFileNames().map((name) => resolve(name)),
      projectReferences: program.getProjectReferences(),
    },
  });
  const compiled: CompiledProgram = { calls: new Map(), failed: new Set() };
  const callingFiles: SourceFile[] = [];
  for (const source of program.getSourceFiles()) {
    const file = resolve(source.fileName);
    if (
      source.isDeclarationFile ||
      program.isSourceFileFromExternalLibrary(source) ||
      !session.mayCall(file, source.text)
    )
      continue;
    const { calls, diagnostics } = session.compile(file, source.text);
    for (const diagnostic of diagnostics) {
      // tsc fails the build for any diagnostic, so warnings are printed directly.
      if (isError(diagnostic)) extras.addDiagnostic(toHostDiagnostic(diagnostic, program, extras));
      else process.stderr.write(`${formatDiagnostic(diagnostic)}\n`);
    }
    if (diagnostics.some(isError)) compiled.failed.add(source.fileName);
    else if (calls.length) callingFiles.push(source);
    compiled.calls.set(source.fileName, calls);
  }
  compiledPrograms.set(program, compiled);
  if (callingFiles[0]) markEmitPending(program, callingFiles[0], extras);
  correctSelectiveEmit(program, compiled.failed.size > 0, callingFiles);
  return compiled;
}

function inlineSchemas(
  source: SourceFile,
  calls: Call[],
  context: TransformationContext,
  { ts }: TransformerExtras,
): SourceFile {
  const callsByEnd = new Map(calls.map((call) => [call.end, call]));
  const visit = (original: Node): Node => {
    const node = ts.visitEachChild(original, visit, context);
    const schema = callsByEnd.get(ts.getOriginalNode(original).end)?.schema;
    if (!schema || !ts.isCallExpression(node) || node.arguments.length > 2) return node;
    const settings = node.arguments.length < 2 ? [ts.factory.createVoidZero()] : [];
    // tsc prints an identifier's text unchanged, so the schema is the same as from any other host.
    const literal = ts.factory.createIdentifier(printSchema(schema));
    return ts.factory.updateCallExpression(node, node.expression, node.typeArguments, [
      ...node.arguments,
      ...settings,
      literal,
    ]);
  };
  return calls.length ? ts.visitEachChild(source, visit, context) : source;
}

/** The transformer for ts-patch: `{ "transform": "zeroarg/transformer" }`. */
export default function transformer(
  program: Program,
  _config: unknown,
  extras: TransformerExtras,
): (context: TransformationContext) => (source: SourceFile) => SourceFile {
  const compiled = compiledPrograms.get(program) ?? compileProgram(program, extras);
  return (context) => {
    keepEarlierOutput(context, compiled.failed, program);
    return (source) =>
      inlineSchemas(source, compiled.calls.get(source.fileName) ?? [], context, extras);
  };
}
