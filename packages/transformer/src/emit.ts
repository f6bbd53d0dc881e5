// Makes tsc's emit, which knows nothing of schemas, right for them.
import type { TransformationContext, EmitResult, Program, SourceFile } from './typescript-api.js';

/** tsc prints a code with every diagnostic. This one is outside its own ranges. */
export const DIAGNOSTIC_CODE = 990_001;

/** What a watching tsc keeps of each emit, and reports again until that very file changes. */
let keptResults: EmitResult[] = [];

function isWatching(program: Program): boolean {
  return (
    !!program.getCompilerOptions().watch || process.argv.some((arg) => /^(-w|--watch)$/.test(arg))
  );
}

/** With --watch or --incremental, tsc emits only the files that it believes are affected. */
export function correctSelectiveEmit(
  program: Program,
  hasFailed: boolean,
  callers: SourceFile[],
): void {
  const { incremental, composite } = program.getCompilerOptions();
  if (!incremental && !composite && !isWatching(program)) return;

  for (const { diagnostics } of keptResults) {
    diagnostics.splice(0, Infinity, ...diagnostics.filter(({ code }) => code !== DIAGNOSTIC_CODE));
  }
  keptResults = [];
  const { originalEmit } = program;
  if (hasFailed && originalEmit) {
    // Forget this run, so that the next starts from the last good one.
    program.emitBuildInfo = () => ({ emitSkipped: true, diagnostics: [] });
    program.originalEmit = (...args): EmitResult => {
      const result = originalEmit(...args);
      keptResults.push(result);
      return result;
    };
  }
  // A schema depends on more than tsc tracks: comments, defaults, and types several imports away.
  for (const caller of callers) program.emit(caller);
}

/** tsc writes its output even after an error, and a call with no schema would replace a good one. */
export function keepEarlierOutput(
  context: TransformationContext,
  failed: Set<string>,
  program: Program,
): void {
  const host = context.getEmitHost?.();
  if (!host || !failed.size) return;
  const { writeFile } = host;
  host.writeFile = (...args): void => {
    // A watching tsc will not emit the other files again, so they are let through.
    if (isWatching(program) && !args[4]?.some(({ fileName }) => failed.has(fileName)))
      writeFile(...args);
  };
}
