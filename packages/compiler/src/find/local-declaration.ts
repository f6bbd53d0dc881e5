// Tells a file's own variables from globals, and from CommonJS's `require` and `module`.
import { isVariableDeclaration, type Node, SyntaxKind } from 'typescript/ast';
import { getChildren } from '../syntax/nodes.js';
import type { CheckedFile } from './calls.js';

const VARIABLE_KINDS = new Set([
  SyntaxKind.VariableDeclaration,
  SyntaxKind.BindingElement,
  SyntaxKind.Parameter,
  SyntaxKind.FunctionDeclaration,
]);

/** `declare const require: …` does not create a variable. */
function isAmbient(declaration: Node): boolean {
  const statement = isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  return getChildren(statement).some(({ kind }) => kind === SyntaxKind.DeclareKeyword);
}

export function findLocalDeclaration(name: Node, file: CheckedFile): Node | undefined {
  return file
    .getDeclarations(file.checker.getSymbolAtLocation(name))
    .find(
      (declaration) =>
        VARIABLE_KINDS.has(declaration.kind) &&
        declaration.getSourceFile().fileName === file.sourceFile.fileName &&
        !isAmbient(declaration),
    );
}
