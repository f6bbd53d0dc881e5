// TypeScript ignores `export type * from './types'` in a file that also has `export =`, which is
// what Flow's `module.exports = …` is translated to. It does read named exports of types there.
import { isExportDeclaration, type SourceFile } from 'typescript/ast';
import { type Checker, type Symbol, SymbolFlags } from 'typescript/sync';

function listExports(module: Symbol | undefined, checker: Checker): Symbol[] {
  return module ? [...module.getExports().values(), ...checker.getExportsOfModule(module)] : [];
}

/** Returns statements that export by name the types which the file's `export *` fails to pass on. */
export function printMissingTypeExports(file: SourceFile, checker: Checker): string {
  const own = listExports(checker.getSymbolAtLocation(file), checker);
  const taken = new Set(['default', 'export=', ...own.map(({ name }) => name)]);
  let text = '';
  for (const { exportClause, moduleSpecifier } of file.statements.filter(isExportDeclaration)) {
    if (exportClause || !moduleSpecifier) continue;
    const target = checker.getSymbolAtLocation(moduleSpecifier);
    for (const { name, flags } of listExports(target, checker)) {
      if (taken.has(name) || !(flags & (SymbolFlags.Type | SymbolFlags.Alias))) continue;
      taken.add(name);
      text += `\nexport type { ${JSON.stringify(name)} } from ${moduleSpecifier.getText()};`;
    }
  }
  return text;
}
