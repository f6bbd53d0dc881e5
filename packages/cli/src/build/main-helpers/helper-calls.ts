// In a bundle, every file has the entry's `import.meta.url`. A helper such as es-main's, which is
// passed that location and compares it with `process.argv[1]`, would take every file for the entry.
// So the other files pass it a location that is never the script: that of Node's own executable.
import { type DiagnosticMessage, walk } from '@zeroarg/compiler';
import type MagicString from 'magic-string';
import { isCallExpression, type Node, type SourceFile } from 'typescript/ast';
import { suggestFix } from '../../support/package-name.js';
import { evaluateLocation } from '../../syntax/locations.js';
import { asComparison } from '../../syntax/main-checks.js';
import { ReferenceFinder } from '../../syntax/references.js';
import { traceArgument } from './argument-usage.js';

// The globals are qualified, because the file may have its own `process` or `String`.
const NODE_PATH = 'globalThis.process.execPath';
const NODE_URL = `globalThis.process.getBuiltinModule("node:url").pathToFileURL(${NODE_PATH}).href`;

/** The warning for code that a bundle may mislead, and that cannot safely be rewritten. */
export function unclearMainCheck(code: Node, file: string): DiagnosticMessage {
  return {
    message: `'${code.getText()}' may mistake this file for the entry point, since every file in the bundle has the entry point's location`,
    fix: suggestFix(file, 'test import.meta.main or require.main === module in this file'),
  };
}

/** Whether a module compares the script with a location other than its own. */
function checksOtherFiles(root: SourceFile): boolean {
  let found = false;
  walk(root, (node) => {
    const comparison = asComparison(node);
    if (!comparison) return found;
    const { left, right } = comparison;
    const unknownSide = evaluateLocation(left)?.kind === 'script' ? right : left;
    const hasScript = [left, right].some((side) => evaluateLocation(side)?.kind === 'script');
    return (found ||= hasScript && !evaluateLocation(unknownSide));
  });
  return found;
}

/**
 * Handles a node in a file that is not the entry, if the node passes the file's location to a
 * function. The function's code decides what happens:
 * - If it needs the location only for a main check, the argument is replaced.
 * - If it makes a main check but needs the location for more, or if it is unclear whether it makes
 *   one, the argument is kept and a warning is returned.
 * - Otherwise the argument is kept.
 */
export function rewriteHelperArgument(
  node: Node,
  file: string,
  edits: MagicString,
): 'replaced' | DiagnosticMessage | undefined {
  const call = node.parent;
  if (!call || !isCallExpression(call) || call.expression === node) return undefined;
  const kind = evaluateLocation(node)?.kind;
  if (kind !== 'meta' && kind !== 'file') return undefined;

  let isSuspect = false;
  const finder = new ReferenceFinder({
    onDeadEnd: (module) => void (isSuspect ||= checksOtherFiles(module)),
  });
  const usage = traceArgument(call, node, kind === 'meta' ? 'meta' : 'derived', finder);
  if (usage?.isChecked && !usage.hasOtherUse && !usage.isReturned) {
    const replacement =
      kind === 'meta'
        ? `{ url: ${NODE_URL}, filename: ${NODE_PATH}, main: false }`
        : `globalThis.String(${node.getText()}).startsWith("file:") ? ${NODE_URL} : ${NODE_PATH}`;
    edits.overwrite(node.getStart(), node.end, replacement);
    return 'replaced';
  }
  const mayCheck = usage ? usage.isChecked || usage.mayBeChecked : isSuspect;
  return mayCheck ? unclearMainCheck(call.expression, file) : undefined;
}
