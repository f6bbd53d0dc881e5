// Makes one file do in a bundle what it does alone, and says where it cannot.
import { createRequire } from 'node:module';
import {
  type Diagnostic,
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
} from 'typescript/ast';
import { type MappedCode, editCode } from '../../syntax/code.js';
import { evaluateLocation } from '../../syntax/locations.js';
import { rewriteMainCheck, MAY_HAVE_MAIN_CHECK } from '../../syntax/main-checks.js';
import { findDeclaration, isVariable } from '../../syntax/scopes.js';
import type { FinderHost } from '../main-helpers/function-finder.js';
import { rewriteHelperArgument } from '../main-helpers/helper-calls.js';
import { checkUnbundledFile, constructedPath, type BundledFile } from './unbundled-files.js';

/** Only spares most files the parser: what is found is found by syntax. */
const MAY_USE_UNBUNDLED_FILE =
  /__dirname|require\.resolve|[=(,]\s*require\s*[,;)\n]|bindings['"]|-gyp|\b(import|require)\s*\((?!\s*(['"])[^'"]*\2\s*\))/;

const RENAMED = '__createdRequire';

/** A package that is required this way is often meant to stay out, as a native one must. */
function canBundle(specifier: string, from: string): boolean {
  try {
    const target = createRequire(from).resolve(specifier);
    return target.endsWith('.json') || /^[.#]/.test(specifier);
  } catch {
    return false;
  }
}

/** esbuild follows only a `require` that no variable hides. True where the node is dealt with. */
function exposeRequire(node: Node, file: string, edits: MagicString): boolean {
  if (isCallExpression(node) && evaluateLocation(node.expression)?.kind === 'createdRequire') {
    const [specifier] = node.arguments;
    if (!specifier || !isStringLiteralLikeNode(specifier) || !canBundle(specifier.text, file))
      return false;
    edits.overwrite(node.expression.getStart(), node.expression.end, 'require');
    return true;
  }
  const local = isExportSpecifier(node) && !Reflect.get(node.parent.parent, 'moduleSpecifier');
  const name = local ? (node.propertyName ?? node.name) : node;
  const hides =
    isIdentifier(name) &&
    name.text === 'require' &&
    (local || isVariable(name)) &&
    !!findDeclaration(name) &&
    evaluateLocation(name)?.kind === 'createdRequire';
  if (!hides) return false;
  const { parent } = node;
  const key = isShorthandPropertyAssignment(parent) ? 'require: ' : '';
  const exportedAs = local && !node.propertyName ? ' as require' : '';
  edits.overwrite(name.getStart(), name.end, `${key}${RENAMED}${exportedAs}`);
  if (findDeclaration(name) === parent && /^export\b/.test(parent.parent.parent.getText()))
    edits.append(`\n;export { ${RENAMED} as require };`);
  return true;
}

/** The code has schemas in it and may have lost its types, so the words are sought in the source. */
function warningAt(node: Node, file: string, problem: DiagnosticMessage): Diagnostic {
  const [source, words] = [readText(file) ?? '', node.getText()];
  const earlier = node.getSourceFile().text.slice(0, node.getStart()).split(words).length;
  const offset = source.includes(words) ? source.split(words, earlier).join(words).length : 0;
  const place = { file, offset, length: words.length, ...getLineAndColumn(source, offset) };
  return { severity: 'warning', ...problem, ...place };
}

export function prepareFile(
  host: FinderHost,
  code: MappedCode,
  placement: BundledFile,
): { code: MappedCode; warnings: Diagnostic[] } {
  const { file, isMain } = placement;
  if (!MAY_HAVE_MAIN_CHECK.test(code.text) && !MAY_USE_UNBUNDLED_FILE.test(code.text))
    return { code, warnings: [] };
  const warnings = new Map<string, Diagnostic>();
  const warn = (node: Node, problem: DiagnosticMessage): void => {
    if (!warnings.has(problem.message))
      warnings.set(problem.message, warningAt(node, file, problem));
  };
  const prepared = editCode(host.engine, file, code, (root, edits) => {
    let warnedUntil = 0;
    walk(root, (node) => {
      if (rewriteMainCheck(node, { isMain, sharesLocation: true }, edits)) return true;
      const helperOutcome = isMain ? undefined : rewriteHelperArgument(node, file, host, edits);
      if (helperOutcome === 'replaced') return true;
      if (helperOutcome) warn(node, helperOutcome);
      if (exposeRequire(node, file, edits)) return true;
      const problem = node.end > warnedUntil ? checkUnbundledFile(node, placement) : undefined;
      if (problem) warn(node, problem);
      // The start of a path is no path of its own.
      if (problem || (node.end > warnedUntil && constructedPath(node) !== undefined))
        warnedUntil = node.end;
      return false;
    });
  });
  return { code: prepared, warnings: [...warnings.values()] };
}
