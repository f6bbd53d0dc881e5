import { basename } from 'node:path';
import { type Diagnostic, ENTRY_NAME, formatDiagnostic, isError } from '@zeroarg/compiler';

/** The user never sees a library's generated entry, so its location and code are left out. */
function format(diagnostic: Diagnostic): string {
  const { file, severity, message, fix } = diagnostic;
  return basename(file).startsWith(`${ENTRY_NAME}.`)
    ? `${severity}: ${message}\n  fix: ${fix}`
    : formatDiagnostic(diagnostic);
}

export function formatReport(diagnostics: Diagnostic[]): string {
  return diagnostics.map((diagnostic) => `${format(diagnostic)}\n\n`).join('');
}

/**
 * Prints the diagnostics, and throws if any of them is an error.
 * @param otherErrors The number of errors that the caller has printed itself
 */
export function reportDiagnostics(diagnostics: Diagnostic[], otherErrors = 0): void {
  if (diagnostics.length) process.stderr.write(formatReport(diagnostics));
  const errors = diagnostics.filter(isError).length + otherErrors;
  if (errors)
    throw new Error(
      `stopped because of ${errors === 1 ? 'the error' : `the ${errors} errors`} above`,
    );
}
