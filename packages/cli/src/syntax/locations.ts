// Follows what a file says of where it is, and of which file Node was started with.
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

/** Stands in a path for a part that only the running program knows. */
export const WILDCARD = '*';

export type LocationValue =
  /** `import.meta`, `module`, and this file's path or URL in any form. */
  | { kind: 'meta' | 'module' | 'file' }
  /** `process.argv`, the path in its second place, and `require.main`. */
  | { kind: 'argv' | 'script' | 'main' }
  /** CommonJS's own `require`, or one from `createRequire` that starts at this file. */
  | { kind: 'require' | 'createdRequire' }
  /** From this file's folder. */
  | { kind: 'path'; path: string };

const FOLDER: LocationValue = { kind: 'path', path: '.' };
const FILE: LocationValue = { kind: 'file' };

const GLOBALS = new Map<string, LocationValue>([
  ['__filename', FILE],
  ['__dirname', FOLDER],
  ['module', { kind: 'module' }],
  ['require', { kind: 'require' }],
]);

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

/** Functions, and then members, that give the same place in another spelling. */
const CONVERTING_FUNCTIONS =
  /^(fileURLToPath|pathToFileURL|realpath(Sync)?|native|resolve|normalize|basename|URL|String|(de|en)codeURI(Component)?)$/;
const CONVERTING_MEMBERS = /^(href|pathname|toString|toLowerCase|replace(All)?)$/;

const cache = new WeakMap<Node, LocationValue | undefined>();

export function evaluateLocation(given: Node | undefined): LocationValue | undefined {
  const node = given && unwrap(given);
  if (!node) return undefined;
  if (!cache.has(node)) {
    // A variable may be defined by itself.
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

/** As in `let folder; if (isNode) folder = __dirname`. */
function evaluateAssignments(declaration: Node): LocationValue | undefined {
  for (const value of findAssignedLocations(declaration)) {
    const meaning = evaluateLocation(value);
    if (meaning?.kind === 'path' || meaning?.kind === 'file') return meaning;
  }
  return undefined;
}

function evaluateVariable(name: Identifier): LocationValue | undefined {
  const declaration = findDeclaration(name);
  if (!declaration) return GLOBALS.get(name.text);
  if (isVariableDeclaration(declaration))
    return evaluateLocation(declaration.initializer) ?? evaluateAssignments(declaration);
  const holder = declaration.parent.parent;
  if (isBindingElement(declaration) && isVariableDeclaration(holder) && holder.initializer) {
    const { parent } = declaration;
    const isList = parent.kind === SyntaxKind.ArrayBindingPattern;
    const place = getChildren(parent).indexOf(declaration);
    return evaluateProperty(holder.initializer, isList ? String(place) : unqualifiedName(name));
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

/** Without recursion, since generated code adds up thousands of terms. */
function flattenSum(sum: Node): Node[] {
  const terms: Node[] = [];
  let node = sum;
  for (; isBinaryExpression(node) && node.operatorToken.getText() === '+'; node = node.left)
    terms.push(node.right);
  return [node, ...terms.toReversed()];
}

export function staticText(given: Node | string): string {
  if (typeof given === 'string') return given;
  const node = unwrap(given);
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
  const meanings = parts.map((part) =>
    typeof part === 'string' ? undefined : evaluateLocation(part),
  );
  const index = meanings.findIndex(Boolean);
  const meaning = meanings[index];
  if (!meaning) return undefined;
  const rest = parts
    .slice(index + 1)
    .map(staticText)
    .join('');
  if (!rest) return meaning;
  const continues = meaning.kind === 'path' && (rest.startsWith('/') || meaning.path.endsWith('/'));
  return continues ? joinedPath(meaning.path, rest) : undefined;
}

function joinedPath(...parts: string[]): LocationValue {
  return { kind: 'path', path: posix.join(...parts) };
}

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
  arguments: given,
}: CallExpression | NewExpression): LocationValue | undefined {
  const [first, ...others] = given ?? [];
  const name = unqualifiedName(expression);
  const receiver =
    isPropertyAccessExpression(expression) && evaluateLocation(expression.expression);
  if (receiver && CONVERTING_MEMBERS.test(name)) return receiver;
  if (!first) return undefined;
  if (receiver && name === 'at') return PROPERTIES.get(`${receiver.kind}.${first.getText()}`);
  const place = evaluateLocation(first);
  const resolves = receiver && name === 'resolve' && /meta|require/i.test(receiver.kind);
  if (resolves && staticText(first).startsWith('.')) return joinedPath(staticText(first));
  if (name === 'URL' && others[0] && !place)
    return evaluateRelativeUrl(evaluateLocation(others[0]), staticText(first));
  if (name === 'createRequire')
    return place?.kind === 'file' ? { kind: 'createdRequire' } : undefined;
  if (name === 'dirname') {
    if (place?.kind === 'file') return FOLDER;
    return place?.kind === 'path' ? joinedPath(place.path, '..') : undefined;
  }
  if (/^(join|resolve)$/.test(name) && others.length) {
    const base = place?.kind === 'file' ? WILDCARD : place?.kind === 'path' && place.path;
    return base ? joinedPath(base, ...others.map(staticText)) : undefined;
  }
  return CONVERTING_FUNCTIONS.test(name) ? place : undefined;
}
