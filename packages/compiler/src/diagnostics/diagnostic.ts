// The errors and warnings that the compiler gives to a host, as data.
import type { DiagnosticMessage } from '../signature/signature.js';

export interface Diagnostic extends DiagnosticMessage {
  severity: 'error' | 'warning';
  file: string;
  /** Counted in UTF-16 code units from the start of the text, not including a byte-order mark. */
  offset: number;
  length: number;
  /** Starts at 1. */
  line: number;
  /** Starts at 1. */
  column: number;
  /** The whole source line on which the diagnostic starts. */
  lineText: string;
}

export function getLineAndColumn(
  text: string,
  offset: number,
): Pick<Diagnostic, 'line' | 'column' | 'lineText'> {
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
  const before = lines.at(-1) ?? '';
  const after = /^[^\r\n]*/.exec(text.slice(offset))?.[0] ?? '';
  return { line: lines.length, column: before.length + 1, lineText: before + after };
}

export function isError({ severity }: Diagnostic): boolean {
  return severity === 'error';
}

/**
 * Aborts the compilation of one file, as when its tsconfig is unreadable. It is reported as a
 * diagnostic.
 */
export class FatalError extends Error {
  constructor(
    message: string,
    readonly fix: string,
    readonly file: string,
    readonly offset = 0,
  ) {
    super(message);
  }
}

/** @param text The contents of the file that the error names */
export function toFatalDiagnostic(
  { message, fix, file, offset }: FatalError,
  text = '',
): Diagnostic {
  return {
    severity: 'error',
    message,
    fix,
    file,
    offset,
    length: 1,
    ...getLineAndColumn(text, offset),
  };
}
