// One file of the program's own, from what was written to JavaScript that Node takes.
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  type DependencyTracker,
  type Diagnostic,
  type Engine,
  isFlow,
  getLineAndColumn,
  findNearestManifest,
  walk,
  withSyntaxTree,
} from '@zeroarg/compiler';
import type * as Esbuild from 'esbuild';
import {
  isExportDeclaration,
  isImportDeclaration,
  isNamedExports,
  isNamedImports,
} from 'typescript/ast';
import type { RawCompilerOptions } from 'typescript/proto';
import { type MappedCode, editCode } from '../../syntax/code.js';
import { rewriteMainCheck, MAY_HAVE_MAIN_CHECK } from '../../syntax/main-checks.js';
import { ModuleOutline } from './module-outline.js';
import { TYPESCRIPT } from '../../resolve/resolver.js';
import type { CompiledModule } from '../loader/plan.js';

/** `using` and decorators, which not every Node has, and then JSX. By text, so a false alarm is emitted too. */
const MAY_HAVE_NEW_SYNTAX = /\busing\s+\w+\s*=|^\s*@\w/m;
const MAY_HAVE_JSX = /<\/|\/>/;

export function needsTranspile(file: string, text: string, allFlow: boolean): boolean {
  if (TYPESCRIPT.test(file) || file.endsWith('x')) return true;
  return MAY_HAVE_NEW_SYNTAX.test(text) || (MAY_HAVE_JSX.test(text) && isFlow(file, text, allFlow));
}

/** By TypeScript, which unlike esbuild renames nothing. */
export function transpile(
  engine: Engine,
  file: string,
  code: MappedCode,
  compilerOptions: RawCompilerOptions,
): { code: MappedCode; errors: Diagnostic[] } {
  const ending = !TYPESCRIPT.test(file) ? 'jsx' : file.endsWith('x') ? 'tsx' : 'ts';
  const {
    outputText,
    sourceMapText = '',
    diagnostics = [],
  } = engine.withCrashRecovery(file, () =>
    engine.api.transpileModule(code.text, {
      fileName: `/file.${ending}`,
      compilerOptions,
      reportDiagnostics: true,
    }),
  );
  const errors = diagnostics.slice(0, 1).map(({ text: message, pos: offset, end }): Diagnostic => ({
    severity: 'error',
    message,
    fix: 'correct the syntax',
    file,
    offset,
    length: end - offset,
    ...getLineAndColumn(code.text, offset),
  }));
  const isSloppy = ending === 'jsx' && !code.text.includes('use strict');
  const text = outputText
    .replace(/\/\/# sourceMappingURL=\S*\s*$/, '')
    .replace(/^"use strict";/m, (directive) => (isSloppy ? '' : directive));
  return { code: { text, maps: [() => sourceMapText, ...code.maps] }, errors };
}

export function readOutline(engine: Engine, code: MappedCode): ModuleOutline {
  const outline = new ModuleOutline();
  withSyntaxTree(engine, 'file.js', code.text, (root) => {
    outline.visitStatements(root);
    walk(root, (node) => void outline.visitNode(node));
  });
  return outline;
}

/** What the file's name or package says, if either does. */
export function declaredFormat(
  file: string,
  consulted: DependencyTracker,
): CompiledModule['format'] | undefined {
  const letter = /\.([cm])[jt]s$/.exec(file)?.[1];
  const type = letter
    ? { c: 'commonjs', m: 'module' }[letter]
    : findNearestManifest(file, consulted).manifest.type;
  return type === 'module' || type === 'commonjs' ? type : undefined;
}

/** As for a bundler, the code counts for more than the name. */
export function detectFormat(
  file: string,
  outline: ModuleOutline,
  declared: CompiledModule['format'] | undefined,
): CompiledModule['format'] {
  if (outline.hasTopLevelAwait) return 'module';
  if (outline.assignsExports) return 'commonjs';
  if (outline.hasModuleSyntax) return /\.c[jt]s$/.test(file) ? 'commonjs' : 'module';
  const usesCommonJs = ['require', 'module', '__dirname', '__filename'].some((name) =>
    outline.needs(name),
  );
  return usesCommonJs ? 'commonjs' : (declared ?? 'commonjs');
}

/** Declares those of CommonJS's variables that an ES module needs. */
export function commonJsShims(outline: ModuleOutline): string[] {
  const values = {
    require: 'process.getBuiltinModule("node:module").createRequire(import.meta.url)',
    __dirname: 'import.meta.dirname',
    __filename: 'import.meta.filename',
  };
  return Object.entries(values)
    .filter(([name]) => outline.needs(name))
    .map(([name, value]) => `var ${name} = ${value};`);
}

/** An ES module gets the answers and the variables that its author expects from a bundler or tsc. */
export function toEsModule(
  engine: Engine,
  code: MappedCode,
  outline: ModuleOutline,
  isMain: boolean,
): MappedCode {
  const variables = commonJsShims(outline);
  if (!variables.length && !MAY_HAVE_MAIN_CHECK.test(code.text)) return code;
  return editCode(engine, 'file.js', code, (root, edits) => {
    walk(root, (node) => rewriteMainCheck(node, { isMain, sharesLocation: false }, edits));
    if (variables.length)
      edits.prependLeft(root.statements[0]?.getStart() ?? 0, variables.join(''));
  });
}

/** Node 20's `require` loads an ES module past all hooks, so one that needs them becomes CommonJS. */
export function toCommonJs(
  engine: Engine,
  file: string,
  given: MappedCode,
  isMain: boolean,
): MappedCode {
  const code = editCode(engine, 'file.js', given, (root, edits) =>
    walk(root, (node) => rewriteMainCheck(node, { isMain, sharesLocation: false }, edits)),
  );
  const meta = JSON.stringify({
    url: pathToFileURL(file).href,
    filename: file,
    dirname: dirname(file),
  });
  const resolve = '(name) => require("node:url").pathToFileURL(require.resolve(name)).href';
  const esbuild: typeof Esbuild = createRequire(import.meta.url)('esbuild');
  const result = esbuild.transformSync(code.text, {
    format: 'cjs',
    platform: 'node',
    sourcemap: 'external',
    define: { 'import.meta': '__zeroarg_meta' },
    banner: `"use strict"; const __zeroarg_meta = { ...${meta}, resolve: ${resolve} };`,
  });
  return { text: result.code, maps: [() => result.map, ...code.maps] };
}

/** `export { Type } from` cannot be told from a value in one file alone, and Node would refuse it. */
export function removeTypeExports(
  engine: Engine,
  code: MappedCode,
  outline: ModuleOutline,
  exported: string[],
): MappedCode {
  const origins = exported.map((name) => outline.exports.get(name));
  return editCode(engine, 'file.js', code, (root, edits) => {
    for (const statement of root.statements) {
      const list = isExportDeclaration(statement)
        ? statement.exportClause
        : isImportDeclaration(statement) && statement.importClause?.namedBindings;
      if (!list || !(isNamedExports(list) || isNamedImports(list))) continue;
      const from =
        isImportDeclaration(statement) && statement.moduleSpecifier.getText().slice(1, -1);
      const kept = [...list.elements].filter(({ name, propertyName = name }) =>
        from
          ? !origins.some(
              (origin) => origin?.specifier === from && origin.name === propertyName.text,
            )
          : !exported.includes(name.text),
      );
      edits.overwrite(
        list.getStart(),
        list.end,
        `{ ${kept.map((each) => each.getText()).join(', ')} }`,
      );
    }
  });
}
