// Resolves an identifier to its declaration by syntax alone, without a type checker.
import { getChildren, getChild, walk } from '@zeroarg/compiler';
import {
  type Identifier,
  isBinaryExpression,
  isBindingElement,
  isFunctionLike,
  isIdentifier,
  isExpression,
  isShorthandPropertyAssignment,
  isVariableDeclarationList,
  type Node,
  NodeFlags,
  SyntaxKind,
} from 'typescript/ast';

/** The declarations inside these nodes belong to the enclosing scope. */
const DECLARATION_LISTS = new Set([
  SyntaxKind.VariableStatement,
  SyntaxKind.VariableDeclarationList,
  SyntaxKind.ImportDeclaration,
  SyntaxKind.NamedImports,
]);
const DECLARATIONS = new Set([
  SyntaxKind.VariableDeclaration,
  SyntaxKind.BindingElement,
  SyntaxKind.Parameter,
  SyntaxKind.FunctionDeclaration,
  SyntaxKind.ClassDeclaration,
  SyntaxKind.ImportClause,
  SyntaxKind.ImportEqualsDeclaration,
  SyntaxKind.ImportSpecifier,
  SyntaxKind.NamespaceImport,
]);

/** The name of such an expression is visible only inside it. */
const NAMED_EXPRESSIONS = new Set([SyntaxKind.FunctionExpression, SyntaxKind.ClassExpression]);

function collectDeclarations(container: Node, found: Map<string, Node>): void {
  for (const node of getChildren(container)) {
    const name = DECLARATIONS.has(node.kind) ? getChild(node, 'name') : undefined;
    if (name && isIdentifier(name)) found.set(name.text, node);
    else if (name) collectDeclarations(name, found);
    if (DECLARATION_LISTS.has(node.kind) || node.kind === SyntaxKind.ImportClause)
      collectDeclarations(node, found);
  }
}

/** A `var` in any block belongs to the enclosing function or file. */
function collectHoistedVariables(body: Node, found: Map<string, Node>): void {
  walk(body, (node) => {
    if (!isVariableDeclarationList(node)) return isExpression(node) || isFunctionLike(node);
    if (!(node.flags & NodeFlags.BlockScoped)) collectDeclarations(node, found);
    return true;
  });
}

function listDeclarations(scope: Node): Map<string, Node> {
  const found = new Map<string, Node>();
  const ownName = NAMED_EXPRESSIONS.has(scope.kind) ? getChild(scope, 'name') : undefined;
  if (ownName && isIdentifier(ownName)) found.set(ownName.text, scope);
  if (isFunctionLike(scope) || scope.kind === SyntaxKind.SourceFile)
    collectHoistedVariables(getChild(scope, 'body') ?? scope, found);
  collectDeclarations(scope, found);
  return found;
}

export function hasModifier(node: Node | undefined, kind: SyntaxKind): boolean {
  const modifiers: Iterable<Node> = Reflect.get(node ?? {}, 'modifiers') ?? [];
  return [...modifiers].some((modifier) => modifier.kind === kind);
}

const scopes = new WeakMap<Node, Map<string, Node>>();

/** Returns undefined for a global, or for one of CommonJS's variables such as `require`. */
export function findDeclaration(name: Identifier): Node | undefined {
  return lookUpName(name.text, name);
}

/** The declaration that a name would refer to if it were written at the given node. */
export function lookUpName(name: string, at: Node): Node | undefined {
  for (let scope: Node | undefined = at.parent; scope; scope = scope.parent) {
    let declarations = scopes.get(scope);
    if (!declarations) scopes.set(scope, (declarations = listDeclarations(scope)));
    const found = declarations.get(name);
    if (!found) continue;
    // TypeScript's `declare const __dirname: string` does not create a variable.
    const statement = found.kind === SyntaxKind.VariableDeclaration ? found.parent.parent : found;
    return hasModifier(statement, SyntaxKind.DeclareKeyword) ? undefined : found;
  }
  return undefined;
}

interface Assignment {
  target: Identifier;
  value: Node;
}

/** Each file's assignments, by the name of the variable. */
const assignments = new WeakMap<Node, Map<string, Assignment[]>>();

function listAssignments(root: Node): Map<string, Assignment[]> {
  const found = new Map<string, Assignment[]>();
  walk(root, (node) => {
    if (!isBinaryExpression(node) || node.operatorToken.kind !== SyntaxKind.EqualsToken) return;
    const { left: target, right: value } = node;
    if (!isIdentifier(target)) return;
    const namesakes = found.get(target.text) ?? [];
    namesakes.push({ target, value });
    found.set(target.text, namesakes);
  });
  return found;
}

/** The values that are assigned to a variable, apart from its initializer. */
export function findAssignedValues(declaration: Node): Node[] {
  const root = declaration.getSourceFile();
  const name = getChild(declaration, 'name');
  const isConstant = declaration.parent.flags & NodeFlags.Const;
  if (!name || !isIdentifier(name) || isConstant) return [];
  if (!assignments.has(root)) assignments.set(root, listAssignments(root));
  const scope = enclosingFunction(declaration) ?? root;
  const isInScope = ({ pos, end }: Node): boolean => pos >= scope.pos && end <= scope.end;
  return (assignments.get(root)?.get(name.text) ?? [])
    .filter(({ target }) => isInScope(target) && findDeclaration(target) === declaration)
    .map(({ value }) => value);
}

/** Whether the identifier refers to a variable. False for a property name, as `b` is in `a.b`. */
export function isVariable(name: Identifier): boolean {
  const { parent } = name;
  if (isBindingElement(parent)) return parent.propertyName !== name;
  if (getChild(parent, 'name') !== name) return Reflect.get(parent, 'propertyName') !== name;
  return DECLARATIONS.has(parent.kind) || isShorthandPropertyAssignment(parent);
}

export function isGlobal(node: Node, name: string): boolean {
  return isIdentifier(node) && node.text === name && isVariable(node) && !findDeclaration(node);
}

export function enclosingFunction({ parent }: Node): Node | undefined {
  return !parent || isFunctionLike(parent) ? parent : enclosingFunction(parent);
}
