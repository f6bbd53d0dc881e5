import { relative } from 'node:path';
import type { DiagnosticMessage } from '../signature/signature.js';

export interface Diagnostic extends DiagnosticMessage {
  severity: 'error' | 'warning';
  file: string;
  /** UTF-16 units from the start of the text, after any byte-order mark. */
  offset: number;
  length: number;
  /** From 1. */
  line: number;
  /** From 1. */
  column: number;
  lineText: string;
}

export function withoutBom(text: string): string {
  return text.replace(/^\ufeff/, '');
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

/** The most of a line that is shown. */
const EXCERPT = 160;

/** The part of a long line around the place, and how much of that stands before the place. */
function excerptOf({ lineText, column }: Diagnostic): { lineText: string; before: number } {
  const start = Math.max(0, Math.min(column - 1 - EXCERPT / 4, lineText.length - EXCERPT));
  const [head, tail] = [start ? '...' : '', start + EXCERPT < lineText.length ? '...' : ''];
  return {
    lineText: head + lineText.slice(start, start + EXCERPT) + tail,
    before: head.length + column - 1 - start,
  };
}

export function formatDiagnostic(diagnostic: Diagnostic, cwd = process.cwd()): string {
  const { file, line, column, severity, message, fix } = diagnostic;
  const { lineText, before } = excerptOf(diagnostic);
  const gutter = ' '.repeat(String(line).length);
  const lead = lineText.slice(0, before).replace(/[^\t]/g, ' ');
  const marks = '^'.repeat(Math.max(1, Math.min(diagnostic.length, lineText.length - lead.length)));
  return [
    `${relative(cwd, file)}:${line}:${column}: ${severity}: ${message}`,
    `  ${line} | ${lineText}`,
    `  ${gutter} | ${lead}${marks}`,
    `  fix: ${fix}`,
  ].join('\n');
}

export function formatDiagnostics(diagnostics: Diagnostic[], cwd?: string): string {
  return diagnostics.map((each) => formatDiagnostic(each, cwd)).join('\n\n');
}

/** Stops the reading of one file, where nothing more can be learnt from it. */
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
