// Reads the text of a `@default` as code, in the scope of its comment.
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
import type { Reader } from '../context/reader.js';
import { asMemberAccess, getChildren, getChild, unwrap, walk } from '../../syntax/nodes.js';
import { evaluate, resolveName } from './evaluate.js';

const NAME = /^[\p{L}_$][\p{L}\p{N}_$]*(\.[\p{L}_$][\p{L}\p{N}_$]*)*$/u;
/** In scope with no import, or too well known to be meant as text. Node's types may not be loaded. */
const RUNTIME_NAME =
  /^(__dirname|__filename|(import\.meta|globalThis|Math|Number)\..+|os\.(EOL|devNull|\w+dir)|path\.(sep|delimiter))$/;
const FILE_NAME = /\.([cm]?[jt]sx?|json5?|ya?ml|toml|txt|md|log|html|css|csv|xml|ini|conf|db)$/;

function parseExpression(text: string, reader: Reader): Node | undefined {
  const source = `(${text}\n)`;
  const [statement] = reader.parse(source).statements;
  if (!statement || !isExpressionStatement(statement)) return undefined;
  const { expression } = statement;
  if (!isParenthesizedExpression(expression) || expression.end !== source.length) return undefined;
  // The parser goes on past a mistake, and marks the node that comes next.
  let isSound = true;
  walk(expression, (node) => void (isSound &&= !(node.flags & NodeFlags.ThisNodeHasError)));
  return isSound ? expression.expression : undefined;
}

/** Globals of libraries are no part of it: `name` and `console` are more likely words. */
function findUserSymbol(name: string, scope: Node, reader: Reader): Symbol | undefined {
  const symbol = reader.checker.resolveName(name, SymbolFlags.Value | SymbolFlags.Alias, scope);
  return symbol?.declarations.length && !reader.isFromLibrary(symbol) ? symbol : undefined;
}

/** `config.json` is text, even where `config` is in scope, unless that has a `json`. */
function isInScope(name: Node, scope: Node, reader: Reader): boolean {
  if (RUNTIME_NAME.test(name.getText())) return true;
  const access = asMemberAccess(name);
  if (!access) return isIdentifier(name) && !!findUserSymbol(name.text, scope, reader);
  if (!isInScope(access.object, scope, reader)) return false;
  if (resolveName(name, reader, scope)) return true;
  const owner = resolveName(access.object, reader, scope);
  const type = owner && reader.checker.getTypeOfSymbol(owner);
  const isOpen = !type || !!(type.flags & TypeFlags.Any) || !!type.getStringIndexType();
  reader.needsWholeProgram ||= isOpen;
  return isOpen && !FILE_NAME.test(name.getText());
}

/** A function of the author's or a module is no value for an option, so its name may be chance. */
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

/** Nothing where the text is no JavaScript, or has nothing in it that is known here. */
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
