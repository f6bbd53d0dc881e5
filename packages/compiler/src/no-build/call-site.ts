// Works out which of a file's zeroarg calls is running. A loader such as tsx may have moved the
// call, so the position on the stack is not always the position in the source. If the evidence is
// not enough, the answer is undefined and never a guess.
import type { Schema } from '@zeroarg/runtime';
import { NON_NODE_RUNTIME } from '../support/node-subprocess.js';
import { type CallSite, getPrintedCallerFrame } from './stack.js';

/** Both numbers start at 1. */
export type Position = [line: number, column: number];

export interface CompiledCall {
  /**
   * The start of the call. A stack frame points at the callee, which lies between `from` and `to`.
   */
  from: Position;
  /** The start of the thunk. */
  to: Position;
  /** The thunk's source text, if the thunk is written inline. */
  thunk?: string;
  schema: Schema;
  features: string[];
}

function isAtOrBefore([line, column]: Position, [otherLine, otherColumn]: Position): boolean {
  return line < otherLine || (line === otherLine && column <= otherColumn);
}

/** The call's position in the source, if there is a source map that leads to this same file. */
function findMappedPosition(site: CallSite, file: string): Position | undefined {
  // Bun and Deno transpile every file, and their stack frames are already mapped to the source.
  if (NON_NODE_RUNTIME) return [site.line, site.column];

  // A loader may apply its source map only when a stack is printed.
  const [, printedFile = '', line, column] =
    /^(.*):(\d+):(\d+)\)?$/.exec(getPrintedCallerFrame()) ?? [];
  const printed: Position = [Number(line), Number(column)];
  const isMoved = printed[0] !== site.line || printed[1] !== site.column;
  // In a printed stack, tsx shows a `.cts` file as `.ts`.
  const spellings = [file, site.file, file.replace(/\.[cm]([jt]s)$/, '.$1')];
  if (isMoved && spellings.some((each) => printedFile.endsWith(each))) return printed;

  const map = process.getBuiltinModule('node:module').findSourceMap(file);
  const entry = map?.findEntry(site.line - 1, site.column - 1);
  if (!entry || !('originalLine' in entry)) return undefined;
  const url = process.getBuiltinModule('node:url').pathToFileURL(file).href;
  return entry.originalSource === url || entry.originalSource === file
    ? [entry.originalLine + 1, entry.originalColumn + 1]
    : undefined;
}

/**
 * Node strips types by replacing them with spaces, among which it may put a parenthesis or a
 * semicolon.
 */
function isSameApartFromTypes(source: string, running: string): boolean {
  return (
    source === running ||
    (source.length === running.length &&
      running.split('').every((char, index) => char === source[index] || /[\s;()]/.test(char)))
  );
}

/** @param file `site.file` as a path */
export function findRunningCall(
  site: CallSite,
  file: string,
  calls: CompiledCall[],
): CompiledCall | undefined {
  const findCallAt = (position: Position): CompiledCall | undefined =>
    calls.find(({ from, to }) => isAtOrBefore(from, position) && isAtOrBefore(position, to));
  const [first, second] = calls;
  const unmoved = findCallAt([site.line, site.column]);
  // Usually a file has one call and it runs as written, so Node's source maps need not be loaded.
  if (!second && unmoved?.thunk === site.thunk) return unmoved;

  const mapped = findMappedPosition(site, file);
  if (mapped) {
    // Some source maps have no columns. The line is enough if only one call starts on it.
    const [onLine, alsoOnLine] = calls.filter(({ from }) => from[0] === mapped[0]);
    const isAloneOnLine = onLine && !alsoOnLine && isAtOrBefore(mapped, onLine.to);
    return findCallAt(mapped) ?? (isAloneOnLine ? onLine : undefined);
  }
  if (unmoved && (!unmoved.thunk || isSameApartFromTypes(unmoved.thunk, site.thunk)))
    return unmoved;

  // Either a loader with no source map has moved the call, or the compiler did not recognise this
  // call. If the running thunk is written somewhere else in the file, it is an unrecognised call.
  if (!first || second) return undefined;
  const source = process.getBuiltinModule('node:fs').readFileSync(file, 'utf8');
  return first.thunk === site.thunk || !source.includes(site.thunk) ? first : undefined;
}
