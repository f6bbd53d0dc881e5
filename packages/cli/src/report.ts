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

export function reportText(diagnostics: Diagnostic[]): string {
  return diagnostics.map((each) => `${format(each)}\n\n`).join('');
}

/** Prints diagnostics, and throws where any is an error. */
export function report(diagnostics: Diagnostic[], otherErrors = 0): void {
  if (diagnostics.length) process.stderr.write(reportText(diagnostics));
  const errors = diagnostics.filter(isError).length + otherErrors;
  if (errors) throw new BuildFailed(errors);
}
