// Adjusts tsc's emit, because tsc does not know what a schema depends on.
import type { TransformationContext, EmitResult, Program, SourceFile } from './typescript-api.js';

/** tsc prints a code with every diagnostic. This one is outside its own ranges. */
export const DIAGNOSTIC_CODE = 990_001;

/**
 * In watch mode, tsc keeps each file's emit result and reports its diagnostics again until that
 * file changes. We remove our errors from those results, because the fix may be in another file.
 */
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
  callingFiles: SourceFile[],
): void {
  const { incremental, composite } = program.getCompilerOptions();
  if (!incremental && !composite && !isWatching(program)) return;

  for (const { diagnostics } of keptResults) {
    diagnostics.splice(0, Infinity, ...diagnostics.filter(({ code }) => code !== DIAGNOSTIC_CODE));
  }
  keptResults = [];
  const { originalEmit } = program;
  if (hasFailed && originalEmit) {
    // Do not save this run's state, so that the next run starts from the last successful one.
    program.emitBuildInfo = () => ({ emitSkipped: true, diagnostics: [] });
    program.originalEmit = (...args): EmitResult => {
      const result = originalEmit(...args);
      keptResults.push(result);
      return result;
    };
  }
  // A schema depends on more than tsc tracks: comments, defaults, and types several imports away.
  for (const file of callingFiles) program.emit(file);
}

/**
 * tsc writes its output even after an error, which would replace a working program with a call that
 * has no schema.
 */
export function keepEarlierOutput(
  context: TransformationContext,
  failed: Set<string>,
  program: Program,
): void {
  const host = context.getEmitHost?.();
  if (!host || !failed.size) return;
  const { writeFile } = host;
  host.writeFile = (...args): void => {
    const sources = args[4];
    // In watch mode the files without errors are written, because tsc will not emit them again.
    if (isWatching(program) && !sources?.some(({ fileName }) => failed.has(fileName)))
      writeFile(...args);
  };
}
