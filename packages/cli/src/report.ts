import { basename } from 'node:path';
import { type Diagnostic, ENTRY_NAME, formatDiagnostic, isError } from '@zeroarg/compiler';

/** Ends a command whose errors are printed already. */
class BuildFailed extends Error {
  constructor(count: number) {
    super(`stopped by ${count === 1 ? 'the error' : `the ${count} errors`} above`);
  }
}

/** Nobody has seen the entry that is made for a library, so its lines would say nothing. */
function format(diagnostic: Diagnostic): string {
  const { file, severity, message, fix } = diagnostic;
  return basename(file).startsWith(`${ENTRY_NAME}.`)
    ? `${severity}: ${message}\n  fix: ${fix}`
    : formatDiagnostic(diagnostic);
}

/** Prints diagnostics, and throws where any is an error. */
export function report(diagnostics: Diagnostic[], otherErrors = 0): void {
  for (const each of diagnostics) process.stderr.write(`${format(each)}\n\n`);
  const errors = diagnostics.filter(isError).length + otherErrors;
  if (errors) throw new BuildFailed(errors);
}
