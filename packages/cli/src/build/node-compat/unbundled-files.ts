// What a file loads or reads as it runs, which a bundle does not hold.
import { existsSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, relative, resolve } from 'node:path';
import { isFile, type DiagnosticMessage, unwrap } from '@zeroarg/compiler';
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
import { evaluateLocation, staticText, WILDCARD } from '../../syntax/locations.js';
import { isGlobal, unqualifiedName } from '../../syntax/scopes.js';

export interface BundledFile {
  file: string;
  output: string;
  isMain: boolean;
  isInstalled: boolean;
  isExternal(specifier: string): boolean;
}

/** A module that the program's user names is in no bundle, and is found from anywhere. */
const ABSOLUTE_PATH_CALL = /\b(pathToFileURL|resolve|cwd)\(/;
const ADDON_LOADER = /^(bindings|node-gyp-build|(@mapbox\/)?node-pre-gyp)/;
const RELATIVE_ARGUMENT = /\(\s*['"`]\.\.?\//;
const PATH_EXPRESSIONS = new Set([
  SyntaxKind.CallExpression,
  SyntaxKind.NewExpression,
  SyntaxKind.TemplateExpression,
  SyntaxKind.BinaryExpression,
]);

function isSameFile(a: string, b: string): boolean {
  return a === b || (isFile(a) && isFile(b) && readFileSync(a).equals(readFileSync(b)));
}

function checkRelativePath(path: string, placement: BundledFile): DiagnosticMessage | undefined {
  const [source = '', built = ''] = [placement.file, placement.output].map((file) =>
    resolve(dirname(file), path),
  );
  // A folder at or above the file is only the start of some path.
  if (/^[./]*$/.test(path) || isSameFile(source, built)) return undefined;
  // A package that is itself a bundle has such paths left over.
  if (placement.isInstalled && !path.includes(WILDCARD) && !existsSync(source)) return undefined;
  const wanted = relative('', built);
  return {
    message: `'${relative('', source)}' is not in the bundle, which will look for '${wanted}'`,
    fix: suggestFix(
      placement.file,
      'put it there, building it too if it is a worker, or import it',
    ),
  };
}

function checkModuleLoad(
  callee: Node,
  argument: Node,
  placement: BundledFile,
): DiagnosticMessage | undefined {
  const finds = isPropertyAccessExpression(callee) && callee.name.text === 'resolve';
  const loader =
    callee.kind === SyntaxKind.ImportKeyword
      ? 'import'
      : evaluateLocation(finds ? callee.expression : callee)?.kind;
  if (!/^(import|require|createdRequire|meta)$/.test(loader ?? '')) return undefined;
  const specifier = staticText(argument);
  if (ADDON_LOADER.test(specifier))
    return {
      message: `a native addon that '${specifier}' finds is not in the bundle`,
      fix: suggestFix(placement.file, 'require the .node file by its path'),
    };
  // esbuild bundles a name, and all the files that a relative pattern matches.
  const isBundled =
    !finds &&
    loader !== 'createdRequire' &&
    (!specifier.includes(WILDCARD) || /^\.\.?\//.test(specifier));
  const isPath = !!evaluateLocation(argument) || (finds && specifier.startsWith('.'));
  if (isBundled || isPath || isBuiltin(specifier) || placement.isExternal(specifier))
    return undefined;
  if (specifier.startsWith('.')) return checkRelativePath(specifier, placement);
  if (!specifier.includes(WILDCARD))
    return {
      message: `'${specifier}' is not in the bundle, which will look for it from its own folder`,
      fix: suggestFix(
        placement.file,
        `import it, or say that it is installed there: --external ${specifier}`,
      ),
    };
  return ABSOLUTE_PATH_CALL.test(unwrap(argument).getText())
    ? undefined
    : {
        message: `the module that '${argument.getText()}' names is not in the bundle, which will look for it from its own folder`,
        fix: suggestFix(
          placement.file,
          'write its folder and ending out, as in import(`./commands/${name}.js`)',
        ),
      };
}

/** A file that tells the main thread from the others may start its worker through a helper. */
function startsWorker(callee: Node, call: Node): boolean {
  if (/^(Worker|fork)$/.test(unqualifiedName(callee))) return true;
  return !evaluateLocation(call) && call.getSourceFile().text.includes('isMainThread');
}

/** esbuild follows a call of `require` only by that name, and not in `factory(require, exports)`. */
function isRequirePassedAsValue(node: Node): boolean {
  if (!isGlobal(node, 'require')) return false;
  const { parent } = node;
  const isValue =
    (isCallExpression(parent) && parent.expression !== node) ||
    (isVariableDeclaration(parent) && isIdentifier(parent.name)) ||
    (isBinaryExpression(parent) && parent.right === node && parent.operatorToken.getText() === '=');
  return isValue && RELATIVE_ARGUMENT.test(node.getSourceFile().text);
}

/** Nothing for a node that only passes a path on, as brackets or a conditional do. */
export function constructedPath(node: Node): string | undefined {
  const meaning = PATH_EXPRESSIONS.has(node.kind) ? evaluateLocation(node) : undefined;
  return meaning?.kind === 'path' ? meaning.path : undefined;
}

/** What would go wrong at this node, once the file is in the bundle. */
export function checkUnbundledFile(
  node: Node,
  placement: BundledFile,
): DiagnosticMessage | undefined {
  if (isRequirePassedAsValue(node))
    return {
      message: '`require` is handed on here, so what is loaded through it is not in the bundle',
      fix: suggestFix(placement.file, 'call require by its own name'),
    };
  const isCall = isCallExpression(node) || isNewExpression(node);
  const argument = isCall ? node.arguments?.[0] : undefined;
  if (isCall && argument) {
    const startsItself =
      evaluateLocation(argument)?.kind === 'file' && startsWorker(node.expression, node);
    if (startsItself && !placement.isMain)
      return {
        message: `'${relative('', placement.file)}' starts itself as a worker, which in the bundle starts the whole program`,
        fix: suggestFix(placement.file, 'give the worker a file of its own, and build that too'),
      };
    const problem = checkModuleLoad(node.expression, argument, placement);
    if (problem) return problem;
  }
  const path = constructedPath(node);
  return path === undefined ? undefined : checkRelativePath(path, placement);
}
