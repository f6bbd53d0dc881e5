// Turns diagnostics into text for a terminal. A host with its own display uses the fields instead.
import { relative } from 'node:path';
import type { Diagnostic } from './diagnostic.js';

/** A longer source line, as in a minified file, is cut down to this many characters. */
const MAX_EXCERPT_LENGTH = 160;

interface Excerpt {
  text: string;
  /** The index in `text` at which the diagnostic starts. */
  markStart: number;
}

function getExcerpt({ lineText, column }: Diagnostic): Excerpt {
  const preferredStart = column - 1 - MAX_EXCERPT_LENGTH / 4;
  const start = Math.max(0, Math.min(preferredStart, lineText.length - MAX_EXCERPT_LENGTH));
  const end = start + MAX_EXCERPT_LENGTH;
  const head = start ? '...' : '';
  const tail = end < lineText.length ? '...' : '';
  return {
    text: head + lineText.slice(start, end) + tail,
    markStart: head.length + column - 1 - start,
  };
}

/**
 * The message, the code frame and the fix, for a host that prints the position and severity itself.
 */
export function formatDiagnosticBody(diagnostic: Diagnostic): string {
  const { line, length, message, fix } = diagnostic;
  const { text, markStart } = getExcerpt(diagnostic);
  const gutter = ' '.repeat(String(line).length);
  // Tabs are kept, so that the marks line up at any tab width.
  const indent = text.slice(0, markStart).replace(/[^\t]/g, ' ');
  const marks = '^'.repeat(Math.max(1, Math.min(length, text.length - indent.length)));
  const codeFrame = `  ${line} | ${text}\n  ${gutter} | ${indent}${marks}`;
  return `${message}\n${codeFrame}\n  fix: ${fix}`;
}

export function formatDiagnostic(diagnostic: Diagnostic, cwd = process.cwd()): string {
  const { file, line, column, severity } = diagnostic;
  return `${relative(cwd, file)}:${line}:${column}: ${severity}: ${formatDiagnosticBody(diagnostic)}`;
}

export function formatDiagnostics(diagnostics: Diagnostic[], cwd?: string): string {
  return diagnostics.map((each) => formatDiagnostic(each, cwd)).join('\n\n');
}
