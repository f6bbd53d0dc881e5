import { isImportDeclaration, type SourceFile, SyntaxKind } from 'typescript/ast';

/** Whether code that we add to a file must use `require`, since an `import` would change its kind. */
export function loadsByRequire({ statements, fileName, text }: SourceFile): boolean {
  const importsValues = statements.some(
    (statement) =>
      isImportDeclaration(statement) &&
      statement.importClause?.phaseModifier !== SyntaxKind.TypeKeyword,
  );
  return (
    !importsValues &&
    (/\.c[jt]s$/.test(fileName) || /\brequire\s*\(|\bmodule\.exports\b/.test(text))
  );
}
