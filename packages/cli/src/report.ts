import { type Diagnostic, formatDiagnostics, isError } from '@zeroarg/compiler';

/** Ends a command whose errors are printed already. */
class BuildFailed extends Error {
  constructor(count: number) {
    super(`stopped by ${count === 1 ? 'the error' : `the ${count} errors`} above`);
  }
}

/** Prints diagnostics, and throws where any is an error. */
export function report(diagnostics: Diagnostic[], otherErrors = 0): void {
  if (diagnostics.length) process.stderr.write(`${formatDiagnostics(diagnostics)}\n\n`);
  const errors = diagnostics.filter(isError).length + otherErrors;
  if (errors) throw new BuildFailed(errors);
}
