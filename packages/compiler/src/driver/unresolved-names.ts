// Decides whether another program could give a file's calls other schemas.
import { isBuiltin } from 'node:module';
import { isStringLiteralLikeNode } from 'typescript/ast';
import type { FoundCall } from '../find/calls.js';
import type { Reader } from '../read/context/reader.js';
import { checkReachability } from './reachability.js';

/** A file with no call may have one once these are found: one of them may re-export zeroarg. */
function unresolvedImports({ sourceFile, checker }: Reader): number {
  const specifiers = sourceFile.imports.filter(
    (each) => isStringLiteralLikeNode(each) && !isBuiltin(each.text),
  );
  return checker.getSymbolAtLocation(specifiers).filter((symbol) => !symbol).length;
}

/** Whether the rest of the project could add to a type that was met in the small program. */
export function needsWholeProgram(calls: FoundCall[], reader: Reader): boolean {
  if (!calls.length) return unresolvedImports(reader) > 0;
  return checkReachability(calls, reader, (sofar) => sofar.isOpen).isOpen;
}

/** Counts the names that lead nowhere. Call it after the calls are read. */
export function countUnresolvedNames(calls: FoundCall[], reader: Reader): number {
  if (!calls.length) return unresolvedImports(reader);
  return checkReachability(calls, reader).unresolved + Number(reader.hasUnresolvedName);
}
