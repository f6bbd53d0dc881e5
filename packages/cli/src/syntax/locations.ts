// Evaluates the expressions that tell a file where it is, or which script Node started. For
// example, `join(dirname(fileURLToPath(import.meta.url)), 'a.txt')` evaluates to the path `a.txt`.
import { posix } from 'node:path';
import { getChildren, unwrap } from '@zeroarg/compiler';
import {
  type CallExpression,
  type Identifier,
  isAwaitExpression,
  isBinaryExpression,
  isBindingElement,
  isCallExpression,
  isConditionalExpression,
  isElementAccessExpression,
  isIdentifier,
  isMetaProperty,
  isNewExpression,
  isPropertyAccessExpression,
  isStringLiteralLikeNode,
  isTemplateExpression,
  isVariableDeclaration,
  type NewExpression,
  type Node,
  SyntaxKind,
} from 'typescript/ast';
import { findAssignedLocations, findDeclaration, unqualifiedName } from './scopes.js';

/** Marks a part of a path that is known only at run time. */
export const WILDCARD = '*';

export type LocationValue =
  /** In order: `import.meta`, `module`, and this file's own path or URL. */
  | { kind: 'meta' | 'module' | 'file' }
  /** In order: `process.argv`, `process.argv[1]` and `require.main`. */
  | { kind: 'argv' | 'script' | 'main' }
  /** CommonJS's `require`, and the result of calling `createRequire` with this file's location. */
  | { kind: 'require' | 'createdRequire' }
  /** A path relative to this file's folder. */
  | { kind: 'path'; path: string };

const FOLDER: LocationValue = { kind: 'path', path: '.' };
const FILE: LocationValue = { kind: 'file' };

const GLOBALS = new Map<string, LocationValue>([
  ['__filename', FILE],
  ['__dirname', FOLDER],
  ['module', { kind: 'module' }],
  ['require', { kind: 'require' }],
]);

/** The keys have the form `kind.property`. */
const PROPERTIES = new Map<string, LocationValue>([
  ['meta.url', FILE],
  ['meta.filename', FILE],
  ['meta.dirname', FOLDER],
  ['module.filename', FILE],
  ['require.main', { kind: 'main' }],
  ['createdRequire.main', { kind: 'main' }],
  ['main.filename', { kind: 'main' }],
  ['argv.1', { kind: 'script' }],
]);

/** Functions that return the same location in another form. The members below do the same. */
const CONVERTING_FUNCTIONS =
  /^(fileURLToPath|pathToFileURL|realpath(Sync)?|native|resolve|normalize|basename|URL|String|(de|en)codeURI(Component)?)$/;
const CONVERTING_MEMBERS = /^(href|pathname|toString|toLowerCase|replace(All)?)$/;

const cache = new WeakMap<Node, LocationValue | undefined>();

export function evaluateLocation(expression: Node | undefined): LocationValue | undefined {
  const node = expression && unwrap(expression);
  if (!node) return undefined;
  if (!cache.has(node)) {
    // Cached before it is evaluated, so that a variable defined in terms of itself does not loop.
    cache.set(node, undefined);
    cache.set(node, evaluate(node));
  }
  return cache.get(node);
}

function evaluate(node: Node): LocationValue | undefined {
  if (isMetaProperty(node)) return node.name.text === 'meta' ? { kind: 'meta' } : undefined;
  if (isIdentifier(node)) return evaluateVariable(node);
  if (isPropertyAccessExpression(node)) return evaluateProperty(node.expression, node.name.text);
  if (isElementAccessExpression(node))
    return evaluateProperty(node.expression, node.argumentExpression.getText());
  if (isCallExpression(node) || isNewExpression(node)) return evaluateCall(node);
  if (isAwaitExpression(node)) return evaluateLocation(node.expression);
  if (isConditionalExpression(node))
    return evaluateLocation(node.whenTrue) ?? evaluateLocation(node.whenFalse);
  if (isTemplateExpression(node))
    return evaluateConcatenation(
      node.templateSpans.flatMap(({ expression, literal }) => [expression, literal.text]),
    );
  if (!isBinaryExpression(node)) return undefined;
  const { left, operatorToken, right } = node;
  if (operatorToken.kind === SyntaxKind.PlusToken) return evaluateConcatenation(flattenSum(node));
  if (operatorToken.kind === SyntaxKind.AmpersandAmpersandToken) return evaluateLocation(right);
  return /^(\|\||\?\?)$/.test(operatorToken.getText()) ? evaluateLocation(left) : undefined;
}

/** Handles a variable that is assigned later: `let folder; if (isNode) folder = __dirname`. */
function evaluateAssignments(declaration: Node): LocationValue | undefined {
  for (const assigned of findAssignedLocations(declaration)) {
    const value = evaluateLocation(assigned);
    if (value?.kind === 'path' || value?.kind === 'file') return value;
  }
  return undefined;
}

function evaluateVariable(name: Identifier): LocationValue | undefined {
  const declaration = findDeclaration(name);
  if (!declaration) return GLOBALS.get(name.text);
  if (isVariableDeclaration(declaration))
    return evaluateLocation(declaration.initializer) ?? evaluateAssignments(declaration);
  const variable = declaration.parent.parent;
  if (isBindingElement(declaration) && isVariableDeclaration(variable) && variable.initializer) {
    const { parent } = declaration;
    const isList = parent.kind === SyntaxKind.ArrayBindingPattern;
    const index = getChildren(parent).indexOf(declaration);
    return evaluateProperty(variable.initializer, isList ? String(index) : unqualifiedName(name));
  }
  const isArgv =
    declaration.kind === SyntaxKind.ImportSpecifier && unqualifiedName(name) === 'argv';
  return isArgv ? { kind: 'argv' } : undefined;
}

function evaluateProperty(object: Node, name: string): LocationValue | undefined {
  if (/^(argv|mainModule)$/.test(name) && unqualifiedName(object) === 'process')
    return { kind: name === 'argv' ? 'argv' : 'main' };
  const owner = evaluateLocation(object);
  return CONVERTING_MEMBERS.test(name) ? owner : PROPERTIES.get(`${owner?.kind}.${name}`);
}

/**
 * Lists the operands of `a + b + c`. It loops because generated code can have thousands of them.
 */
function flattenSum(sum: Node): Node[] {
  const terms: Node[] = [];
  let node = sum;
  for (; isBinaryExpression(node) && node.operatorToken.getText() === '+'; node = node.left)
    terms.push(node.right);
  return [node, ...terms.toReversed()];
}

/** The value of a string expression, with `WILDCARD` for each part that is not a literal. */
export function staticText(expression: Node | string): string {
  if (typeof expression === 'string') return expression;
  const node = unwrap(expression);
  if (isStringLiteralLikeNode(node)) return node.text;
  if (isTemplateExpression(node))
    return [node.head, ...node.templateSpans.map(({ literal }) => literal)]
      .map(({ text }) => text)
      .join(WILDCARD);
  const terms = flattenSum(node);
  return terms.length > 1 ? terms.map(staticText).join('') : WILDCARD;
}

/** `__dirname + '/a'` is a path, and `'file://' + process.argv[1]` is still the script. */
function evaluateConcatenation(parts: (Node | string)[]): LocationValue | undefined {
  const values = parts.map((part) =>
    typeof part === 'string' ? undefined : evaluateLocation(part),
  );
  const index = values.findIndex(Boolean);
  const value = values[index];
  if (!value) return undefined;
  const rest = parts
    .slice(index + 1)
    .map(staticText)
    .join('');
  if (!rest) return value;
  const extendsPath = value.kind === 'path' && (rest.startsWith('/') || value.path.endsWith('/'));
  return extendsPath ? joinedPath(value.path, rest) : undefined;
}

function joinedPath(...parts: string[]): LocationValue {
  return { kind: 'path', path: posix.join(...parts) };
}

/** Evaluates `new URL(relative, base)`. */
function evaluateRelativeUrl(
  base: LocationValue | undefined,
  relative: string,
): LocationValue | undefined {
  if (/^(\/|\w+:)/.test(relative)) return undefined;
  if (base?.kind === 'file') return joinedPath(relative);
  if (base?.kind !== 'path') return undefined;
  return joinedPath(base.path.endsWith('/') ? base.path : posix.dirname(base.path), relative);
}

function evaluateCall({
  expression,
  arguments: args,
}: CallExpression | NewExpression): LocationValue | undefined {
  const [first, ...others] = args ?? [];
  const name = unqualifiedName(expression);
  const receiver =
    isPropertyAccessExpression(expression) && evaluateLocation(expression.expression);
  if (receiver && CONVERTING_MEMBERS.test(name)) return receiver;
  if (!first) return undefined;
  if (receiver && name === 'at') return PROPERTIES.get(`${receiver.kind}.${first.getText()}`);
  const location = evaluateLocation(first);
  const isResolveCall = receiver && name === 'resolve' && /meta|require/i.test(receiver.kind);
  if (isResolveCall && staticText(first).startsWith('.')) return joinedPath(staticText(first));
  if (name === 'URL' && others[0] && !location)
    return evaluateRelativeUrl(evaluateLocation(others[0]), staticText(first));
  if (name === 'createRequire')
    return location?.kind === 'file' ? { kind: 'createdRequire' } : undefined;
  if (name === 'dirname') {
    if (location?.kind === 'file') return FOLDER;
    return location?.kind === 'path' ? joinedPath(location.path, '..') : undefined;
  }
  if (/^(join|resolve)$/.test(name) && others.length) {
    const segments = others.map(staticText);
    // The file's own name is a segment, which `join(__filename, '..')` removes.
    if (location?.kind === 'file') return joinedPath(WILDCARD, ...segments);
    return location?.kind === 'path' ? joinedPath(location.path, ...segments) : undefined;
  }
  return CONVERTING_FUNCTIONS.test(name) ? location : undefined;
}
