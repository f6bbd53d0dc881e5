// Resolves an identifier to its declaration by syntax alone, without a type checker.
import { getChildren, getChild, walk } from '@zeroarg/compiler';
import {
  type Identifier,
  isBinaryExpression,
  isBindingElement,
  isFunctionLike,
  isIdentifier,
  isPropertyAccessExpression,
  isShorthandPropertyAssignment,
  type Node,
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
  SyntaxKind.ImportSpecifier,
  SyntaxKind.NamespaceImport,
]);

const OWN_LOCATION = /__(dir|file)name|import\.meta/;

function collectDeclarations(container: Node, found: Map<string, Node>): void {
  for (const node of getChildren(container)) {
    const name = DECLARATIONS.has(node.kind) ? getChild(node, 'name') : undefined;
    if (name && isIdentifier(name)) found.set(name.text, node);
    else if (name) collectDeclarations(name, found);
    if (DECLARATION_LISTS.has(node.kind) || node.kind === SyntaxKind.ImportClause)
      collectDeclarations(node, found);
  }
}

export function hasModifier(node: Node | undefined, kind: SyntaxKind): boolean {
  const modifiers: Iterable<Node> = Reflect.get(node ?? {}, 'modifiers') ?? [];
  return [...modifiers].some((modifier) => modifier.kind === kind);
}

const scopes = new WeakMap<Node, Map<string, Node>>();

/** Returns undefined for a global, or for one of CommonJS's variables such as `require`. */
export function findDeclaration(name: Identifier): Node | undefined {
  for (let scope: Node | undefined = name.parent; scope; scope = scope.parent) {
    let declarations = scopes.get(scope);
    if (!declarations) {
      scopes.set(scope, (declarations = new Map()));
      collectDeclarations(scope, declarations);
    }
    const found = declarations.get(name.text);
    // TypeScript's `declare const __dirname: string` does not create a variable.
    if (found)
      return hasModifier(found.parent.parent, SyntaxKind.DeclareKeyword) ? undefined : found;
  }
  return undefined;
}

const assignments = new WeakMap<Node, Map<Node, Node[]>>();

/** The values assigned to a variable that mention `__dirname`, `__filename` or `import.meta`. */
export function findAssignedLocations(declaration: Node): Node[] {
  const root = declaration.getSourceFile();
  let values = assignments.get(root);
  if (!values) {
    const found = (values = new Map<Node, Node[]>());
    assignments.set(root, found);
    walk(root, (node) => {
      if (!isBinaryExpression(node) || node.operatorToken.kind !== SyntaxKind.EqualsToken) return;
      const { left, right } = node;
      const target =
        isIdentifier(left) && OWN_LOCATION.test(right.getText()) && findDeclaration(left);
      if (target) found.set(target, [...(found.get(target) ?? []), right]);
    });
  }
  return values.get(declaration) ?? [];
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

/** Returns `join` for each of `join`, `path.join`, and `j` after `import { join as j }`. */
export function unqualifiedName(node: Node): string {
  if (isPropertyAccessExpression(node)) return node.name.text;
  if (!isIdentifier(node)) return '';
  const original: Node | undefined = Reflect.get(findDeclaration(node) ?? {}, 'propertyName');
  return original && isIdentifier(original) ? original.text : node.text;
}

export function enclosingFunction({ parent }: Node): Node | undefined {
  return !parent || isFunctionLike(parent) ? parent : enclosingFunction(parent);
}
