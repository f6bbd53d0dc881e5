// Recognises the functions that compilers wrap a `require` in, such as tsc's `__importDefault`,
// Babel's `_interopRequireDefault` and esbuild's `__toESM`, by their code or their package.
import {
  isIdentifier,
  isPropertyAccessExpression,
  isPropertyAssignment,
  isStringLiteral,
  type Node,
} from 'typescript/ast';
import {
  containsNode,
  getKeyText,
  getLastName,
  isAssignment,
  isRequireCall,
  unwrap,
} from '../syntax/nodes.js';
import type { CheckedFile } from './calls.js';
import { findLocalDeclaration } from './local-declaration.js';

const HELPER_PACKAGE = /^(tslib|@babel\/runtime[\w-]*|@swc\/helpers|@oxc-project\/runtime)(\/|$)/;

/** Under `noEmitHelpers`, tsc's output expects these globals. */
const GLOBAL_HELPERS = ['__importDefault', '__importStar'];

/** A helper tests for `__esModule`, tests for or creates a `default`, or comes from a package. */
function isHelperCode(node: Node): boolean {
  if (isRequireCall(node))
    return node.arguments.some((each) => isStringLiteral(each) && HELPER_PACKAGE.test(each.text));
  if (isPropertyAssignment(node)) return getKeyText(node.name) === 'default';
  if (isAssignment(node)) return getLastName(node.left) === 'default';
  if (isStringLiteral(node)) return node.text === '__esModule' || node.text === 'default';
  return getLastName(node) === '__esModule';
}

export function isInteropHelper(callee: Node, file: CheckedFile): boolean {
  const name = unwrap(callee);
  if (isPropertyAccessExpression(name)) return isInteropHelper(name.expression, file);
  if (!isIdentifier(name)) return isRequireCall(name) && isHelperCode(name);
  const declaration = findLocalDeclaration(name, file);
  return declaration ? containsNode(declaration, isHelperCode) : GLOBAL_HELPERS.includes(name.text);
}
