// Recognises the calls that start a file as a worker thread or a child process.
import { containsNode, getChildren } from '@zeroarg/compiler';
import {
  type CallExpression,
  isClassLikeDeclaration,
  isHeritageClause,
  isIdentifier,
  isNewExpression,
  isPropertyAccessExpression,
  type NewExpression,
  type Node,
  SyntaxKind,
} from 'typescript/ast';
import { evaluateLocation } from '../../syntax/locations.js';
import { bindingKey } from '../../syntax/reference-steps.js';
import { findBuiltin } from '../../syntax/references.js';
import { findDeclaration } from '../../syntax/scopes.js';

/** The bare `Worker` is the global of Bun and Deno. */
const WORKER_STARTERS = new Set(['worker_threads.Worker', 'child_process.fork', 'Worker']);

function findBaseClass(callee: Node): Node | undefined {
  const declaration = isIdentifier(callee) ? findDeclaration(callee) : undefined;
  if (!declaration || !isClassLikeDeclaration(declaration)) return undefined;
  const clause = getChildren(declaration)
    .filter(isHeritageClause)
    .find(({ token }) => token === SyntaxKind.ExtendsKeyword);
  return clause && getChildren(clause).flatMap(getChildren)[0];
}

/** Whether the file reads one of these exports of `worker_threads`. */
function readsWorkerExport(root: Node, names: string[]): boolean {
  return containsNode(root, (node) => {
    const isMember =
      isPropertyAccessExpression(node) ||
      node.kind === SyntaxKind.ImportSpecifier ||
      node.kind === SyntaxKind.BindingElement;
    const key = isMember ? bindingKey(node) : '';
    return names.includes(key) && findBuiltin(node) === `worker_threads.${key}`;
  });
}

function comesFromParameter(node: Node): boolean {
  if (isPropertyAccessExpression(node)) return comesFromParameter(node.expression);
  return isIdentifier(node) && findDeclaration(node)?.kind === SyntaxKind.Parameter;
}

/** @param call A call whose first argument is the location of its own file */
export function startsWorker(call: CallExpression | NewExpression): boolean {
  const builtin = findBuiltin(findBaseClass(call.expression) ?? call.expression);
  if (builtin) return WORKER_STARTERS.has(builtin);
  if (evaluateLocation(call)) return false;
  // A file that asks whether it is in the main thread may start its worker through a helper. A class
  // that is passed in, as esbuild passes `Worker`, is suspected on any sign that the file is a worker.
  const isPassedClass = isNewExpression(call) && comesFromParameter(call.expression);
  const signs = isPassedClass ? ['isMainThread', 'parentPort', 'workerData'] : ['isMainThread'];
  return readsWorkerExport(call.getSourceFile(), signs);
}
