// The steps that turn one of the program's files into JavaScript that Node can load.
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
  isExpressionStatement,
  isImportDeclaration,
  isNamedExports,
  isNamedImports,
  isStringLiteral,
} from 'typescript/ast';
import type { RawCompilerOptions } from 'typescript/proto';
import { type MappedCode, editCode } from '../../syntax/code.js';
import { rewriteMainCheck, MAY_HAVE_MAIN_CHECK } from '../../syntax/main-checks.js';
import { findContentsType, ModuleOutline } from './module-outline.js';
import { TYPESCRIPT } from '../../resolve/resolver.js';
import { splitContentsType, withContentsType } from '../loader/file-contents.js';
import type { CompiledModule } from '../loader/plan.js';

/**
 * Matches `using` and decorators, which some supported Nodes lack. A false match only costs a
 * transpile.
 */
const MAY_HAVE_NEW_SYNTAX = /\busing\s+\w+\s*=|^\s*@\w/m;
const MAY_HAVE_JSX = /<\/|\/>/;

export function needsTranspile(file: string, text: string, allFlow: boolean): boolean {
  if (TYPESCRIPT.test(file) || file.endsWith('x')) return true;
  return MAY_HAVE_NEW_SYNTAX.test(text) || (MAY_HAVE_JSX.test(text) && isFlow(file, text, allFlow));
}

function hasStrictDirective(engine: Engine, text: string): boolean {
  if (!text.includes('use strict')) return false;
  return withSyntaxTree(engine, 'file.jsx', text, ({ statements }) => {
    for (const statement of statements) {
      if (!isExpressionStatement(statement) || !isStringLiteral(statement.expression)) break;
      if (statement.expression.text === 'use strict') return true;
    }
    return false;
  });
}

/** Uses TypeScript rather than esbuild, because esbuild renames variables. */
export function transpile(
  engine: Engine,
  file: string,
  code: MappedCode,
  compilerOptions: RawCompilerOptions,
): { code: MappedCode; errors: Diagnostic[] } {
  const typedExtension = file.endsWith('x') ? 'tsx' : 'ts';
  const extension = TYPESCRIPT.test(file) ? typedExtension : 'jsx';
  const {
    outputText,
    sourceMapText = '',
    diagnostics = [],
  } = engine.withCrashRecovery(file, () =>
    engine.api.transpileModule(code.text, {
      fileName: `/file.${extension}`,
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
  // TypeScript adds "use strict", which would change the behaviour of a sloppy JavaScript file.
  const isSloppy = extension === 'jsx' && !hasStrictDirective(engine, code.text);
  const text = outputText
    .replace(/\/\/# sourceMappingURL=\S*\s*$/, '')
    .replace(/(?<=^(#!.*\r?\n)?)"use strict";/, (directive) => (isSloppy ? '' : directive));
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

/** Puts the type of each `import … with { type: 'text' }` or `'bytes'` into its specifier. */
export function markContentsImports(engine: Engine, code: MappedCode): MappedCode {
  return editCode(engine, 'file.js', code, (root, edits) => {
    for (const statement of root.statements) {
      if (!isImportDeclaration(statement) && !isExportDeclaration(statement)) continue;
      const { moduleSpecifier: from, attributes } = statement;
      const type = findContentsType(attributes);
      if (type && from && isStringLiteral(from) && !splitContentsType(from.text))
        edits.overwrite(
          from.getStart(),
          from.end,
          JSON.stringify(withContentsType(from.text, type)),
        );
    }
  });
}

/** The format that the file's extension or its package's `type` declares, if any. */
export function declaredFormat(
  file: string,
  tracker: DependencyTracker,
): CompiledModule['format'] | undefined {
  const letter = /\.([cm])[jt]s$/.exec(file)?.[1];
  const type = letter
    ? { c: 'commonjs', m: 'module' }[letter]
    : findNearestManifest(file, tracker).manifest.type;
  return type === 'module' || type === 'commonjs' ? type : undefined;
}

/** As in a bundler, the code takes precedence over the declared format. */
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

/** The declarations of the CommonJS variables that an ES module uses. */
export function commonJsShims(outline: ModuleOutline): string[] {
  const values = {
    require: 'globalThis.process.getBuiltinModule("node:module").createRequire(import.meta.url)',
    __dirname: 'import.meta.dirname',
    __filename: 'import.meta.filename',
  };
  return Object.entries(values)
    .filter(([name]) => outline.needs(name))
    .map(([name, value]) => `var ${name} = ${value};`);
}

/**
 * Gives an ES module the main checks and CommonJS variables that it would have after a bundler or
 * tsc.
 */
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

/**
 * On Node 20, `require` loads an ES module without our hooks, so a module that needs them is
 * converted.
 */
export function toCommonJs(
  engine: Engine,
  file: string,
  input: MappedCode,
  isMain: boolean,
): MappedCode {
  const code = editCode(engine, 'file.js', input, (root, edits) =>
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

/**
 * Removes types from the import and export lists. A transpiler that sees one file cannot tell that
 * `export { Options } from './a'` names a type, and Node would reject the missing export.
 */
export function removeTypeExports(
  engine: Engine,
  code: MappedCode,
  outline: ModuleOutline,
  typeNames: string[],
): MappedCode {
  const origins = typeNames.map((name) => outline.exports.get(name));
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
          : !typeNames.includes(name.text),
      );
      edits.overwrite(
        list.getStart(),
        list.end,
        `{ ${kept.map((each) => each.getText()).join(', ')} }`,
      );
    }
  });
}
