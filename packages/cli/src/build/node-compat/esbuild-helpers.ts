import { isVariableStatement, type Node, type SourceFile } from 'typescript/ast';

/** The paths in the `// src/a.ts` comments that esbuild puts above each file's code. */
export function listFileComments(statement: Node): string[] {
  const trivia = statement.getSourceFile().text.slice(statement.pos, statement.getStart());
  return Array.from(trivia.matchAll(/^\/\/ (.*)$/gm), ([, file = '']) => file);
}

/**
 * The names of the helpers that esbuild added to a bundle, such as `__name`. They come before the
 * first file's code, and esbuild renames any other variable that has the name of a helper in use.
 */
export function findEsbuildHelpers(root: SourceFile): Set<string> {
  const names = new Set<string>();
  for (const statement of root.statements) {
    if (listFileComments(statement).length) break;
    if (isVariableStatement(statement))
      for (const { name } of statement.declarationList.declarations) names.add(name.getText());
  }
  return names;
}
