// Follows what a file says of where it is, and of which file Node was started with.
import { posix } from 'node:path';
import { childrenOf, unwrap } from '@zeroarg/compiler';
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
import { assignedTo, declarationOf, lastName } from './scopes.js';

/** Stands in a path for a part that only the running program knows. */
export const UNKNOWN = '*';

export type Meaning =
  /** `import.meta`, `module`, and this file's path or URL in any form. */
  | { kind: 'meta' | 'module' | 'file' }
  /** `process.argv`, the path in its second place, and `require.main`. */
  | { kind: 'argv' | 'script' | 'main' }
  /** CommonJS's own `require`, or one from `createRequire` that starts at this file. */
  | { kind: 'require' | 'createdRequire' }
  /** From this file's folder. */
  | { kind: 'path'; path: string };

const FOLDER: Meaning = { kind: 'path', path: '.' };
const FILE: Meaning = { kind: 'file' };

const GLOBALS = new Map<string, Meaning>([
  ['__filename', FILE],
  ['__dirname', FOLDER],
  ['module', { kind: 'module' }],
  ['require', { kind: 'require' }],
]);

const PROPERTIES = new Map<string, Meaning>([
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
const RESPELLS =
  /^(fileURLToPath|pathToFileURL|realpath(Sync)?|native|resolve|normalize|basename|URL|String|(de|en)codeURI(Component)?)$/;
const RESPELLING_MEMBERS = /^(href|pathname|toString|toLowerCase|replace(All)?)$/;

const known = new WeakMap<Node, Meaning | undefined>();

export function meaningOf(given: Node | undefined): Meaning | undefined {
  const node = given && unwrap(given);
  if (!node) return undefined;
  if (!known.has(node)) {
    // A variable may be defined by itself.
    known.set(node, undefined);
    known.set(node, evaluate(node));
  }
  return known.get(node);
}

function evaluate(node: Node): Meaning | undefined {
  if (isMetaProperty(node)) return node.name.text === 'meta' ? { kind: 'meta' } : undefined;
  if (isIdentifier(node)) return variable(node);
  if (isPropertyAccessExpression(node)) return property(node.expression, node.name.text);
  if (isElementAccessExpression(node))
    return property(node.expression, node.argumentExpression.getText());
  if (isCallExpression(node) || isNewExpression(node)) return call(node);
  if (isAwaitExpression(node)) return meaningOf(node.expression);
  if (isConditionalExpression(node)) return meaningOf(node.whenTrue) ?? meaningOf(node.whenFalse);
  if (isTemplateExpression(node))
    return concatenated(
      node.templateSpans.flatMap(({ expression, literal }) => [expression, literal.text]),
    );
  if (!isBinaryExpression(node)) return undefined;
  const { left, operatorToken, right } = node;
  if (operatorToken.kind === SyntaxKind.PlusToken) return concatenated(termsOf(node));
  if (operatorToken.kind === SyntaxKind.AmpersandAmpersandToken) return meaningOf(right);
  return /^(\|\||\?\?)$/.test(operatorToken.getText()) ? meaningOf(left) : undefined;
}

/** As in `let folder; if (isNode) folder = __dirname`. */
function assignedPlace(declaration: Node): Meaning | undefined {
  for (const value of assignedTo(declaration)) {
    const meaning = meaningOf(value);
    if (meaning?.kind === 'path' || meaning?.kind === 'file') return meaning;
  }
  return undefined;
}

function variable(name: Identifier): Meaning | undefined {
  const declaration = declarationOf(name);
  if (!declaration) return GLOBALS.get(name.text);
  if (isVariableDeclaration(declaration))
    return meaningOf(declaration.initializer) ?? assignedPlace(declaration);
  const holder = declaration.parent.parent;
  if (isBindingElement(declaration) && isVariableDeclaration(holder) && holder.initializer) {
    const { parent } = declaration;
    const isList = parent.kind === SyntaxKind.ArrayBindingPattern;
    const place = childrenOf(parent).indexOf(declaration);
    return property(holder.initializer, isList ? String(place) : lastName(name));
  }
  const isArgv = declaration.kind === SyntaxKind.ImportSpecifier && lastName(name) === 'argv';
  return isArgv ? { kind: 'argv' } : undefined;
}

function property(object: Node, name: string): Meaning | undefined {
  if (/^(argv|mainModule)$/.test(name) && lastName(object) === 'process')
    return { kind: name === 'argv' ? 'argv' : 'main' };
  const owner = meaningOf(object);
  return RESPELLING_MEMBERS.test(name) ? owner : PROPERTIES.get(`${owner?.kind}.${name}`);
}

/** Without recursion, since generated code adds up thousands of terms. */
function termsOf(sum: Node): Node[] {
  const terms: Node[] = [];
  let node = sum;
  for (; isBinaryExpression(node) && node.operatorToken.getText() === '+'; node = node.left)
    terms.push(node.right);
  return [node, ...terms.toReversed()];
}

export function textOf(given: Node | string): string {
  if (typeof given === 'string') return given;
  const node = unwrap(given);
  if (isStringLiteralLikeNode(node)) return node.text;
  if (isTemplateExpression(node))
    return [node.head, ...node.templateSpans.map(({ literal }) => literal)]
      .map(({ text }) => text)
      .join(UNKNOWN);
  const terms = termsOf(node);
  return terms.length > 1 ? terms.map(textOf).join('') : UNKNOWN;
}

/** `__dirname + '/a'` is a path, and `'file://' + process.argv[1]` is still the script. */
function concatenated(parts: (Node | string)[]): Meaning | undefined {
  const meanings = parts.map((part) => (typeof part === 'string' ? undefined : meaningOf(part)));
  const index = meanings.findIndex(Boolean);
  const meaning = meanings[index];
  if (!meaning) return undefined;
  const rest = parts
    .slice(index + 1)
    .map(textOf)
    .join('');
  if (!rest) return meaning;
  const continues = meaning.kind === 'path' && (rest.startsWith('/') || meaning.path.endsWith('/'));
  return continues ? pathOf(meaning.path, rest) : undefined;
}

function pathOf(...parts: string[]): Meaning {
  return { kind: 'path', path: posix.join(...parts) };
}

function fromFolder(base: Meaning | undefined, relative: string): Meaning | undefined {
  if (/^(\/|\w+:)/.test(relative)) return undefined;
  if (base?.kind === 'file') return pathOf(relative);
  if (base?.kind !== 'path') return undefined;
  return pathOf(base.path.endsWith('/') ? base.path : posix.dirname(base.path), relative);
}

function call({
  expression,
  arguments: given,
}: CallExpression | NewExpression): Meaning | undefined {
  const [first, ...others] = given ?? [];
  const name = lastName(expression);
  const receiver = isPropertyAccessExpression(expression) && meaningOf(expression.expression);
  if (receiver && RESPELLING_MEMBERS.test(name)) return receiver;
  if (!first) return undefined;
  if (receiver && name === 'at') return PROPERTIES.get(`${receiver.kind}.${first.getText()}`);
  const place = meaningOf(first);
  const resolves = receiver && name === 'resolve' && /meta|require/i.test(receiver.kind);
  if (resolves && textOf(first).startsWith('.')) return pathOf(textOf(first));
  if (name === 'URL' && others[0] && !place) return fromFolder(meaningOf(others[0]), textOf(first));
  if (name === 'createRequire')
    return place?.kind === 'file' ? { kind: 'createdRequire' } : undefined;
  if (name === 'dirname') {
    if (place?.kind === 'file') return FOLDER;
    return place?.kind === 'path' ? pathOf(place.path, '..') : undefined;
  }
  if (/^(join|resolve)$/.test(name) && others.length) {
    const base = place?.kind === 'file' ? UNKNOWN : place?.kind === 'path' && place.path;
    return base ? pathOf(base, ...others.map(textOf)) : undefined;
  }
  return RESPELLS.test(name) ? place : undefined;
}
