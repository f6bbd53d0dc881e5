// Edits one file so that it behaves in a bundle as it does under Node, and warns where it cannot.
import { createRequire } from 'node:module';
import {
  type Diagnostic,
  getChild,
  getLineAndColumn,
  type DiagnosticMessage,
  readText,
  walk,
} from '@zeroarg/compiler';
import type MagicString from 'magic-string';
import {
  isCallExpression,
  isExportSpecifier,
  isIdentifier,
  isShorthandPropertyAssignment,
  isStringLiteralLikeNode,
  type Node,
  SyntaxKind,
} from 'typescript/ast';
import { type MappedCode, editCode } from '../../syntax/code.js';
import { evaluateLocation } from '../../syntax/locations.js';
import { mayBeMainCheck, rewriteMainCheck, MAY_HAVE_MAIN_CHECK } from '../../syntax/main-checks.js';
import { findDeclaration, hasModifier, isVariable, lookUpName } from '../../syntax/scopes.js';
import { rewriteHelperArgument, unclearMainCheck } from '../main-helpers/helper-calls.js';
import { type ImportHost, linkImports } from './link-imports.js';
import { checkUnbundledFile, constructedPath, type BundledFile } from './unbundled-files.js';

/**
 * A quick test that saves parsing most files. The findings themselves come from the syntax tree.
 */
const MAY_USE_UNBUNDLED_FILE =
  /__dirname|require\.resolve|[=(,]\s*require\s*[,;)\n]|bindings['"]|-gyp|\b(import|require)\s*\((?!\s*(['"])[^'"]*\2\s*\))/;

const MAY_READ_SCRIPT = /argv|require\.main|mainModule/;

/** A name for a variable that was called `require`, which the file does not use yet. */
function unusedRequireName(source: string): string {
  let name = '__createdRequire';
  while (source.includes(name)) name += '_';
  return name;
}

/** Whether the user has a `require` here that is not a created require, and so keeps its name. */
function hasOwnRequire(at: Node): boolean {
  const name = getChild(lookUpName('require', at), 'name');
  return !!name && evaluateLocation(name)?.kind !== 'createdRequire';
}

/**
 * Only relative paths, `#imports` and JSON are bundled. A package that is loaded through
 * `createRequire` is often meant to stay outside, as a native one must.
 */
function canBundle(specifier: string, from: string): boolean {
  try {
    const target = createRequire(from).resolve(specifier);
    return target.endsWith('.json') || /^[.#]/.test(specifier);
  } catch {
    return false;
  }
}

/**
 * esbuild bundles a `require()` call only if `require` is the global. So a call of a created
 * require that can be bundled becomes a call of the global, and a variable named `require` is
 * renamed. Returns true if the node was edited.
 */
function exposeRequire(node: Node, file: string, edits: MagicString): boolean {
  if (isCallExpression(node) && evaluateLocation(node.expression)?.kind === 'createdRequire') {
    const [specifier] = node.arguments;
    if (!specifier || !isStringLiteralLikeNode(specifier) || !canBundle(specifier.text, file))
      return false;
    if (hasOwnRequire(node)) return false;
    edits.overwrite(node.expression.getStart(), node.expression.end, 'require');
    return true;
  }
  const isLocalExport =
    isExportSpecifier(node) && !Reflect.get(node.parent.parent, 'moduleSpecifier');
  const name = isLocalExport ? (node.propertyName ?? node.name) : node;
  const shadowsRequire =
    isIdentifier(name) &&
    name.text === 'require' &&
    (isLocalExport || isVariable(name)) &&
    !!findDeclaration(name) &&
    evaluateLocation(name)?.kind === 'createdRequire';
  if (!shadowsRequire) return false;
  const { parent } = node;
  const newName = unusedRequireName(edits.original);
  const key = isShorthandPropertyAssignment(parent) ? 'require: ' : '';
  const exportedAs = isLocalExport && !node.propertyName ? ' as require' : '';
  edits.overwrite(name.getStart(), name.end, `${key}${newName}${exportedAs}`);
  if (
    findDeclaration(name) === parent &&
    hasModifier(parent.parent.parent, SyntaxKind.ExportKeyword)
  )
    edits.append(`\n;export { ${newName} as require };`);
  return true;
}

/**
 * The node's offsets are in code that has schemas added and may have its types stripped. So the
 * location is found by looking for the same occurrence of the node's text in the source.
 */
function warningAt(node: Node, file: string, problem: DiagnosticMessage): Diagnostic {
  const [source, nodeText] = [readText(file) ?? '', node.getText()];
  const occurrence = node.getSourceFile().text.slice(0, node.getStart()).split(nodeText).length;
  const offset = source.includes(nodeText)
    ? source.split(nodeText, occurrence).join(nodeText).length
    : 0;
  const location = { file, offset, length: nodeText.length, ...getLineAndColumn(source, offset) };
  return { severity: 'warning', ...problem, ...location };
}

export function prepareFile(
  host: ImportHost,
  code: MappedCode,
  bundledFile: BundledFile,
): { code: MappedCode; warnings: Diagnostic[] } {
  const { file, isMain } = bundledFile;
  if (!MAY_HAVE_MAIN_CHECK.test(code.text) && !MAY_USE_UNBUNDLED_FILE.test(code.text))
    return { code, warnings: [] };
  const warnings = new Map<string, Diagnostic>();
  const warn = (node: Node, problem: DiagnosticMessage): void => {
    if (!warnings.has(problem.message))
      warnings.set(problem.message, warningAt(node, file, problem));
  };
  const prepared = editCode(host.engine, file, code, (root, edits) => {
    linkImports(root, file, host);
    const mayReadScript = !isMain && MAY_READ_SCRIPT.test(root.text);
    let warnedUntil = 0;
    walk(root, (node) => {
      if (rewriteMainCheck(node, { isMain, sharesLocation: true }, edits)) return true;
      if (mayReadScript && mayBeMainCheck(node)) warn(node, unclearMainCheck(node, file));
      const helperOutcome = isMain ? undefined : rewriteHelperArgument(node, file, edits);
      if (helperOutcome === 'replaced') return true;
      if (helperOutcome) warn(node, helperOutcome);
      if (exposeRequire(node, file, edits)) return true;
      const problem = node.end > warnedUntil ? checkUnbundledFile(node, bundledFile) : undefined;
      if (problem) warn(node, problem);
      // Skip the expressions inside this one: a part of a path is not a path that the program uses.
      if (problem || (node.end > warnedUntil && constructedPath(node) !== undefined))
        warnedUntil = node.end;
      return false;
    });
  });
  return { code: prepared, warnings: [...warnings.values()] };
}
