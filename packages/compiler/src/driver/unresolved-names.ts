// Decides whether a larger program could give a file's calls different schemas.
import { isBuiltin } from 'node:module';
import { isStringLiteralLikeNode } from 'typescript/ast';
import type { FoundCall } from '../find/calls.js';
import type { Reader } from '../read/context/reader.js';
import { checkReachability } from './reachability.js';

/**
 * An unresolved import might re-export zeroarg, so a file with no calls may have some in a larger
 * program.
 */
function countUnresolvedImports({ sourceFile, checker }: Reader): number {
  const specifiers = sourceFile.imports.filter(
    (each) => isStringLiteralLikeNode(each) && !isBuiltin(each.text),
  );
  return checker.getSymbolAtLocation(specifiers).filter((symbol) => !symbol).length;
}

/** Whether the rest of the project could add to a type that the calls use in the small program. */
export function needsWholeProgram(calls: FoundCall[], reader: Reader): boolean {
  if (!calls.length) return countUnresolvedImports(reader) > 0;
  return checkReachability(calls, reader, ({ isOpen }) => isOpen).isOpen;
}

/**
 * Call this after the calls have been compiled, since the reader may find an unresolved name too.
 */
export function countUnresolvedNames(calls: FoundCall[], reader: Reader): number {
  if (!calls.length) return countUnresolvedImports(reader);
  return checkReachability(calls, reader).unresolvedCount + Number(reader.hasUnresolvedName);
}
