// Finds the files that a module reads or loads at run time and that will be missing from the
// bundle.
import { existsSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, posix, relative, resolve } from 'node:path';
import { containsNode, isFile, type DiagnosticMessage } from '@zeroarg/compiler';
import {
  isBinaryExpression,
  isCallExpression,
  isIdentifier,
  isNewExpression,
  isPropertyAccessExpression,
  isVariableDeclaration,
  type Node,
  SyntaxKind,
} from 'typescript/ast';
import { suggestFix } from '../../support/package-name.js';
import { staticText, WILDCARD } from '../../syntax/location-values.js';
import { evaluateLocation } from '../../syntax/locations.js';
import { findBuiltin, withReferent } from '../../syntax/references.js';
import { isGlobal } from '../../syntax/scopes.js';
import { startsWorker } from './workers.js';

export interface BundledFile {
  file: string;
  output: string;
  isMain: boolean;
  /** The file belongs to a dependency. */
  isInstalled: boolean;
  isExternal(specifier: string): boolean;
}

/** An absolute path, such as that of a user's config file, is found from any folder. */
const ABSOLUTE_PATH_FUNCTIONS = new Set([
  'url.pathToFileURL',
  'path.resolve',
  'process.cwd',
  'require.resolve',
]);
const ADDON_LOADER =
  /^(bindings|node-gyp-build(-optional-packages)?|(@mapbox\/)?node-pre-gyp)(\/|$)/;
const PATH_EXPRESSIONS = new Set([
  SyntaxKind.CallExpression,
  SyntaxKind.NewExpression,
  SyntaxKind.TemplateExpression,
  SyntaxKind.BinaryExpression,
]);

function isSameFile(a: string, b: string): boolean {
  return a === b || (isFile(a) && isFile(b) && readFileSync(a).equals(readFileSync(b)));
}

function checkRelativePath(path: string, bundledFile: BundledFile): DiagnosticMessage | undefined {
  const [source = '', built = ''] = [bundledFile.file, bundledFile.output].map((file) =>
    resolve(dirname(file), path),
  );
  // A path such as `.` or `..` is only the start of some other path.
  if (/^[./]*$/.test(path) || isSameFile(source, built)) return undefined;
  // A package that was itself bundled often has leftover paths that lead nowhere.
  if (bundledFile.isInstalled && !path.includes(WILDCARD) && !existsSync(source)) return undefined;
  const expected = relative('', built);
  return {
    message: `'${relative('', source)}' is not in the bundle, which will look for '${expected}'`,
    fix: suggestFix(
      bundledFile.file,
      'copy the file there (if it is a worker, build it to that path), or import it',
    ),
  };
}

function makesAbsolutePath(node: Node): boolean {
  if (!isCallExpression(node)) return false;
  const callee = node.expression;
  const isMetaResolve =
    isPropertyAccessExpression(callee) &&
    callee.name.text === 'resolve' &&
    evaluateLocation(callee.expression)?.kind === 'meta';
  return isMetaResolve || ABSOLUTE_PATH_FUNCTIONS.has(findBuiltin(callee) ?? '');
}

function checkModuleLoad(
  callee: Node,
  argument: Node,
  bundledFile: BundledFile,
): DiagnosticMessage | undefined {
  const onlyResolves = isPropertyAccessExpression(callee) && callee.name.text === 'resolve';
  const loader =
    callee.kind === SyntaxKind.ImportKeyword
      ? 'import'
      : evaluateLocation(onlyResolves ? callee.expression : callee)?.kind;
  if (!loader || !['import', 'require', 'createdRequire', 'meta'].includes(loader))
    return undefined;
  const specifier = staticText(argument);
  if (ADDON_LOADER.test(specifier))
    return {
      message: `a native addon that '${specifier}' finds is not in the bundle`,
      fix: suggestFix(bundledFile.file, 'require the .node file by its path'),
    };
  // esbuild bundles a literal specifier, and every file that a relative template matches.
  const isBundled =
    !onlyResolves &&
    loader !== 'createdRequire' &&
    (!specifier.includes(WILDCARD) || /^\.\.?\//.test(specifier));
  const isPath = !!evaluateLocation(argument) || (onlyResolves && specifier.startsWith('.'));
  if (isBundled || isPath || isBuiltin(specifier) || bundledFile.isExternal(specifier))
    return undefined;
  if (specifier.startsWith('.')) return checkRelativePath(specifier, bundledFile);
  if (!specifier.includes(WILDCARD))
    return {
      message: `'${specifier}' is not in the bundle, which will resolve it relative to the output folder`,
      fix: suggestFix(
        bundledFile.file,
        `import it, or install it beside the bundle and pass --external ${specifier}`,
      ),
    };
  return containsNode(argument, makesAbsolutePath)
    ? undefined
    : {
        message: `the module that '${argument.getText()}' names is not in the bundle, which will resolve it relative to the output folder`,
        fix: suggestFix(
          bundledFile.file,
          'spell out its folder and extension, as in import(`./commands/${name}.js`)',
        ),
      };
}

function hasRelativeArgument(node: Node): boolean {
  const argument = isCallExpression(node) && node.arguments[0];
  return !!argument && /^\.\.?\//.test(staticText(argument));
}

/** esbuild follows only direct calls of `require`, and not `factory(require, exports)`. */
function isRequirePassedAsValue(node: Node): boolean {
  if (!isGlobal(node, 'require')) return false;
  const { parent } = node;
  const isValue =
    (isCallExpression(parent) && parent.expression !== node) ||
    (isVariableDeclaration(parent) && isIdentifier(parent.name)) ||
    (isBinaryExpression(parent) && parent.right === node && parent.operatorToken.getText() === '=');
  return isValue && containsNode(node.getSourceFile(), hasRelativeArgument);
}

/**
 * The path that a node builds. Undefined for a node that only passes a path on, such as a
 * conditional.
 */
export function constructedPath(node: Node): string | undefined {
  const value = PATH_EXPRESSIONS.has(node.kind) ? evaluateLocation(node) : undefined;
  return value?.kind === 'path' ? value.path : undefined;
}

/**
 * A function whose code cannot be found may join paths, as `path.join` does inside a package that
 * webpack has bundled. It is assumed to do so if its arguments lead to a file that exists.
 */
function guessJoinedFile(node: Node, { file }: BundledFile): string | undefined {
  if (!isCallExpression(node) || node.arguments.length < 2) return undefined;
  const [first, ...others] = node.arguments;
  const folder = evaluateLocation(first);
  if (folder?.kind !== 'path') return undefined;
  const path = posix.join(folder.path, ...others.map(staticText));
  const isKnown = (): boolean => !!withReferent(node.expression, () => true);
  return isFile(resolve(dirname(file), path)) && !isKnown() ? path : undefined;
}

/** Returns a warning if the node refers to a file that the bundle will not find. */
export function checkUnbundledFile(
  node: Node,
  bundledFile: BundledFile,
): DiagnosticMessage | undefined {
  if (isRequirePassedAsValue(node))
    return {
      message:
        '`require` is used as a value here, so the modules loaded through it are not in the bundle',
      fix: suggestFix(bundledFile.file, 'call require() directly'),
    };
  const isCall = isCallExpression(node) || isNewExpression(node);
  const argument = isCall ? node.arguments?.[0] : undefined;
  if (isCall && argument) {
    const startsItself = evaluateLocation(argument)?.kind === 'file' && startsWorker(node);
    if (startsItself && !bundledFile.isMain)
      return {
        message: `'${relative('', bundledFile.file)}' starts itself as a worker, which in the bundle starts the whole program`,
        fix: suggestFix(bundledFile.file, 'give the worker a file of its own, and build that too'),
      };
    const problem = checkModuleLoad(node.expression, argument, bundledFile);
    if (problem) return problem;
  }
  const path = constructedPath(node) ?? guessJoinedFile(node, bundledFile);
  return path === undefined ? undefined : checkRelativePath(path, bundledFile);
}
