// Tells which of a file's calls is running. A loader may have moved it, and a guess is never taken.
import type { Schema } from '@zeroarg/runtime';
import { NON_NODE_RUNTIME } from '../support/node-subprocess.js';
import { type CallSite, getPrintedCallerFrame } from './stack.js';

type Position = [line: number, column: number];

export interface CompiledCall {
  /** The callee lies between these: the start of the call, and of its thunk. */
  from: Position;
  to: Position;
  /** Its source, where the thunk is written in the call. */
  thunk?: string;
  schema: Schema;
  parts: string[];
}

function isAtOrBefore([line, column]: Position, [otherLine, otherColumn]: Position): boolean {
  return line < otherLine || (line === otherLine && column <= otherColumn);
}

/** The place in the source, where a source map for this very file gives one. */
function mappedPosition(site: CallSite, file: string): Position | undefined {
  // Bun and Deno transpile every file, and give each frame its place in the source.
  if (NON_NODE_RUNTIME) return [site.line, site.column];
  const [, name = '', line, column] = /^(.*):(\d+):(\d+)\)?$/.exec(getPrintedCallerFrame()) ?? [];
  const printed: Position = [Number(line), Number(column)];
  const isMoved = printed[0] !== site.line || printed[1] !== site.column;
  // tsx names a `.cts` file as `.ts` there.
  const names = [file, site.file, file.replace(/\.[cm]([jt]s)$/, '.$1')];
  if (isMoved && names.some((each) => name.endsWith(each))) return printed;

  const map = process.getBuiltinModule('node:module').findSourceMap(file);
  const entry = map?.findEntry(site.line - 1, site.column - 1);
  if (!entry || !('originalLine' in entry)) return undefined;
  const url = process.getBuiltinModule('node:url').pathToFileURL(file).href;
  return entry.originalSource === url || entry.originalSource === file
    ? [entry.originalLine + 1, entry.originalColumn + 1]
    : undefined;
}

/** Node strips types by blanking them, and may move a bracket or add a semicolon there. */
function runsAsWritten(source: string, running: string): boolean {
  return (
    source === running ||
    (source.length === running.length &&
      running.split('').every((char, index) => char === source[index] || /[\s;()]/.test(char)))
  );
}

/** @param file The site's file, as a path */
export function findRunningCall(
  site: CallSite,
  file: string,
  calls: CompiledCall[],
): CompiledCall | undefined {
  const callOver = (at: Position): CompiledCall | undefined =>
    calls.find(({ from, to }) => isAtOrBefore(from, at) && isAtOrBefore(at, to));
  const [only, other] = calls;
  const unmoved = callOver([site.line, site.column]);
  // The usual case, which is not worth loading Node's source maps for.
  if (!other && unmoved?.thunk === site.thunk) return unmoved;

  const mapped = mappedPosition(site, file);
  if (mapped) {
    // Some maps know only lines.
    const [onLine, second] = calls.filter(({ from }) => from[0] === mapped[0]);
    const isAlone = onLine && !second && isAtOrBefore(mapped, onLine.to);
    return callOver(mapped) ?? (isAlone ? onLine : undefined);
  }
  if (unmoved && (!unmoved.thunk || runsAsWritten(unmoved.thunk, site.thunk))) return unmoved;

  // A loader with no map has moved it, or it is a call that the compiler could not see.
  if (!only || other) return undefined;
  const source = process.getBuiltinModule('node:fs').readFileSync(file, 'utf8');
  return only.thunk === site.thunk || !source.includes(site.thunk) ? only : undefined;
}
