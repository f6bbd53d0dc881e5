import { basename } from 'node:path';
import { type Diagnostic, ENTRY_NAME, formatDiagnostic, isError } from '@zeroarg/compiler';

/** Nobody has seen the entry that is made for a library, so its lines would say nothing. */
function format(diagnostic: Diagnostic): string {
  const { file, severity, message, fix } = diagnostic;
  return basename(file).startsWith(`${ENTRY_NAME}.`)
    ? `${severity}: ${message}\n  fix: ${fix}`
    : formatDiagnostic(diagnostic);
}

export function formatReport(diagnostics: Diagnostic[]): string {
  return diagnostics.map((each) => `${format(each)}\n\n`).join('');
}

/** Prints diagnostics, and throws where any is an error. */
export function reportDiagnostics(diagnostics: Diagnostic[], otherErrors = 0): void {
  if (diagnostics.length) process.stderr.write(formatReport(diagnostics));
  const errors = diagnostics.filter(isError).length + otherErrors;
  if (errors)
    throw new Error(`stopped by ${errors === 1 ? 'the error' : `the ${errors} errors`} above`);
}
