// Finds out whether an expression depends on the script that Node started: `process.argv[1]`,
// `require.main`, or a variable or function that reads one of them.
import { getChild, walk } from '@zeroarg/compiler';
import {
  isBinaryExpression,
  isCallExpression,
  isElementAccessExpression,
  isIdentifier,
  isPropertyAccessExpression,
  type Node,
  SyntaxKind,
} from 'typescript/ast';
import { evaluateLocation } from '../../syntax/locations.js';
import { enclosingFunction, findDeclaration, isVariable } from '../../syntax/scopes.js';
import type { ReferenceFinder } from '../../syntax/references.js';

function isScript(node: Node): boolean {
  const kind = evaluateLocation(node)?.kind;
  if (kind !== 'argv') return kind === 'script' || kind === 'main';
  // All of `process.argv` includes the script, but `process.argv[2]` does not.
  return !isElementAccessExpression(node.parent) && !isPropertyAccessExpression(node.parent);
}

/** A variable's initializer or a parameter's default, and whatever its function assigns to it. */
function listValues(declaration: Node): Node[] {
  const initializer = getChild(declaration, 'initializer');
  const values = initializer ? [initializer] : [];
  const isVariableLike =
    declaration.kind === SyntaxKind.VariableDeclaration ||
    declaration.kind === SyntaxKind.Parameter;
  const scope =
    enclosingFunction(declaration) ?? (initializer ? undefined : declaration.getSourceFile());
  if (!isVariableLike || !scope) return values;
  walk(scope, (node) => {
    if (!isBinaryExpression(node) || !isIdentifier(node.left)) return;
    const isAssignment = ['=', '??=', '||='].includes(node.operatorToken.getText());
    if (isAssignment && findDeclaration(node.left) === declaration) values.push(node.right);
  });
  return values;
}

export class ScriptDetector {
  /** @param scriptParameters The parameters for which the caller passes the script */
  constructor(
    private readonly finder: ReferenceFinder,
    private readonly scriptParameters: Node[] = [],
  ) {}

  isReadBy(expression: Node, visited = new Set<Node>()): boolean {
    if (visited.has(expression)) return false;
    visited.add(expression);
    let isRead = false;
    walk(expression, (node) => {
      isRead ||= isScript(node) || this.leadsToScript(node, visited);
      return isRead;
    });
    return isRead;
  }

  private leadsToScript(node: Node, visited: Set<Node>): boolean {
    if (isCallExpression(node)) {
      const read = (fn: Node): { isRead: boolean } => ({ isRead: this.isReadBy(fn, visited) });
      return !!this.finder.withFunction(node.expression, read)?.isRead;
    }
    const declaration = isIdentifier(node) && isVariable(node) && findDeclaration(node);
    if (!declaration || visited.has(declaration)) return false;
    if (this.scriptParameters.includes(declaration)) return true;
    return listValues(declaration).some((value) => this.isReadBy(value, visited));
  }
}
