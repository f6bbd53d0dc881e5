// Decides whether the text of a `@default` tag is code, and evaluates it where the comment stands.
// `@default MAX_JOBS` is code if that constant is in scope. `@default config.json` is plain text.
import {
  isExpressionStatement,
  isFunctionLike,
  isIdentifier,
  isParenthesizedExpression,
  type Node,
  NodeFlags,
  SyntaxKind,
} from 'typescript/ast';
import { type Symbol, SymbolFlags, TypeFlags } from 'typescript/sync';
import { constantValue, type TagCode } from '../../signature/signature.js';
import { asMemberAccess, containsNode, getChild, getChildren, unwrap } from '../../syntax/nodes.js';
import type { Reader } from '../context/reader.js';
import { evaluate, resolveName } from './evaluate.js';

const NAME = /^[\p{L}_$][\p{L}\p{N}_$]*(\.[\p{L}_$][\p{L}\p{N}_$]*)*$/u;
/**
 * Names that need no import, or are too well known to be meant as text. They are listed here
 * because Node's types may not be loaded.
 */
const RUNTIME_NAME =
  /^(__dirname|__filename|(import\.meta|globalThis|Math|Number)\..+|os\.(EOL|devNull|\w+dir)|path\.(sep|delimiter))$/;
const FILE_NAME = /\.([cm]?[jt]sx?|json5?|ya?ml|toml|txt|md|log|html|css|csv|xml|ini|conf|db)$/;

function parseExpression(text: string, reader: Reader): Node | undefined {
  const source = `(${text}\n)`;
  const [statement] = reader.parse(source).statements;
  if (!statement || !isExpressionStatement(statement)) return undefined;
  const { expression } = statement;
  if (!isParenthesizedExpression(expression) || expression.end !== source.length) return undefined;
  // The parser recovers from a syntax error, and flags the node that follows it.
  const hasError = containsNode(expression, ({ flags }) => !!(flags & NodeFlags.ThisNodeHasError));
  return hasError ? undefined : expression.expression;
}

/** Ignores a library's globals, because `name` or `console` in a tag is more likely a word. */
function findUserSymbol(name: string, scope: Node, reader: Reader): Symbol | undefined {
  const symbol = reader.checker.resolveName(name, SymbolFlags.Value | SymbolFlags.Alias, scope);
  return symbol?.declarations.length && !reader.isFromLibrary(symbol) ? symbol : undefined;
}

/** `config.json` is text even if `config` is in scope, unless `config` has a `json` property. */
function isInScope(name: Node, scope: Node, reader: Reader): boolean {
  if (RUNTIME_NAME.test(name.getText())) return true;
  const access = asMemberAccess(name);
  if (!access) return isIdentifier(name) && !!findUserSymbol(name.text, scope, reader);
  if (!isInScope(access.object, scope, reader)) return false;
  if (resolveName(name, reader, scope)) return true;
  const owner = resolveName(access.object, reader, scope);
  const type = owner && reader.checker.getTypeOfSymbol(owner);
  const allowsAnyKey = !type || !!(type.flags & TypeFlags.Any) || !!type.getStringIndexType();
  reader.needsWholeProgram ||= allowsAnyKey;
  return allowsAnyKey && !FILE_NAME.test(name.getText());
}

/**
 * True for a lowercase word that is also the name of a module or of a user's function, such as
 * `http` or `main`. Neither can be an option's value, so the match is probably a coincidence.
 */
function isNamesake(name: string, scope: Node, reader: Reader): boolean {
  const local = /^[a-z]+$/.test(name) ? findUserSymbol(name, scope, reader) : undefined;
  if (!local) return false;
  const symbol = reader.resolveAlias(local);
  const isModule = reader
    .resolveNodes(local.declarations)
    .some(({ kind }) => kind === SyntaxKind.NamespaceImport || kind === SyntaxKind.ImportClause);
  const declarations = reader
    .resolveNodes(symbol.declarations)
    .filter((node) => reader.isUserCode(node));
  return declarations.length
    ? !!(symbol.flags & SymbolFlags.ValueModule) ||
        declarations.some((node) => isFunctionLike(unwrap(getChild(node, 'initializer') ?? node)))
    : isModule;
}

function refersToCode(node: Node, scope: Node, reader: Reader): boolean {
  if (isIdentifier(node) || asMemberAccess(node)) return isInScope(node, scope, reader);
  return (
    node.kind === SyntaxKind.CallExpression ||
    getChildren(node).some((child) => refersToCode(child, scope, reader))
  );
}

/** Returns undefined if the text is not JavaScript, or if nothing in it is known in this scope. */
export function readTagCode(text: string, scope: Node, reader: Reader): TagCode | undefined {
  const node = parseExpression(text, reader);
  if (!node) return undefined;
  const value = evaluate(node, reader, scope);
  if (!NAME.test(text) || !(isIdentifier(node) || asMemberAccess(node))) {
    const isCode = constantValue(value) ?? refersToCode(node, scope, reader);
    return isCode ? { form: 'expression', value } : undefined;
  }
  if (!isInScope(node, scope, reader)) return undefined;
  return { form: isNamesake(text, scope, reader) ? 'namesake' : 'name', value };
}
