// One file of the program's own, from what was written to JavaScript that Node takes.
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  type Consulted,
  type Diagnostic,
  type Engine,
  isFlow,
  locate,
  nearestManifest,
  walk,
  withSyntax,
} from '@zeroarg/compiler';
import type * as Esbuild from 'esbuild';
import {
  isExportDeclaration,
  isImportDeclaration,
  isNamedExports,
  isNamedImports,
} from 'typescript/ast';
import type { RawCompilerOptions } from 'typescript/proto';
import { type Code, edited } from '../syntax/code.js';
import { answerMainCheck, MAY_ASK_IF_MAIN } from '../syntax/main-checks.js';
import { Outline } from './outline.js';
import { TYPESCRIPT } from './resolver.js';
import type { Unit } from './units.js';

/** `using` and decorators, which not every Node has, and then JSX. By text, so a false alarm is emitted too. */
const MAY_BE_NEWER = /\busing\s+\w+\s*=|^\s*@\w/m;
const MAY_HAVE_JSX = /<\/|\/>/;

export function needsEmit(file: string, text: string, allFlow: boolean): boolean {
  if (TYPESCRIPT.test(file) || file.endsWith('x')) return true;
  return MAY_BE_NEWER.test(text) || (MAY_HAVE_JSX.test(text) && isFlow(file, text, allFlow));
}

/** By TypeScript, which unlike esbuild renames nothing. */
export function emit(
  engine: Engine,
  file: string,
  code: Code,
  compilerOptions: RawCompilerOptions,
): { code: Code; errors: Diagnostic[] } {
  const ending = !TYPESCRIPT.test(file) ? 'jsx' : file.endsWith('x') ? 'tsx' : 'ts';
  const {
    outputText,
    sourceMapText = '',
    diagnostics = [],
  } = engine.guard(file, () =>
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
    ...locate(code.text, offset),
  }));
  const isSloppy = ending === 'jsx' && !code.text.includes('use strict');
  const text = outputText
    .replace(/\/\/# sourceMappingURL=\S*\s*$/, '')
    .replace(/^"use strict";/m, (directive) => (isSloppy ? '' : directive));
  return { code: { text, maps: [() => sourceMapText, ...code.maps] }, errors };
}

export function outlineOf(engine: Engine, code: Code): Outline {
  const outline = new Outline();
  withSyntax(engine, 'file.js', code.text, (root) => {
    outline.noteStatements(root);
    walk(root, (node) => void outline.note(node));
  });
  return outline;
}

/** What the file's name or package says, if either does. */
export function declaredFormat(file: string, consulted: Consulted): Unit['format'] | undefined {
  const letter = /\.([cm])[jt]s$/.exec(file)?.[1];
  const type = letter
    ? { c: 'commonjs', m: 'module' }[letter]
    : nearestManifest(file, consulted).manifest.type;
  return type === 'module' || type === 'commonjs' ? type : undefined;
}

/** As for a bundler, the code counts for more than the name. */
export function formatOf(
  file: string,
  outline: Outline,
  declared: Unit['format'] | undefined,
): Unit['format'] {
  if (outline.hasTopLevelAwait) return 'module';
  if (outline.assignsExports) return 'commonjs';
  if (outline.hasModuleSyntax) return /\.c[jt]s$/.test(file) ? 'commonjs' : 'module';
  const usesCommonJs = ['require', 'module', '__dirname', '__filename'].some((name) =>
    outline.needs(name),
  );
  return usesCommonJs ? 'commonjs' : (declared ?? 'commonjs');
}

/** Declares those of CommonJS's variables that an ES module needs. */
export function variablesFor(outline: Outline): string[] {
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
export function asModule(engine: Engine, code: Code, outline: Outline, isMain: boolean): Code {
  const variables = variablesFor(outline);
  if (!variables.length && !MAY_ASK_IF_MAIN.test(code.text)) return code;
  return edited(engine, 'file.js', code, (root, edits) => {
    walk(root, (node) => answerMainCheck(node, { isMain, sharesLocation: false }, edits));
    if (variables.length)
      edits.prependLeft(root.statements[0]?.getStart() ?? 0, variables.join(''));
  });
}

/** Node 20's `require` loads an ES module past all hooks, so one that needs them becomes CommonJS. */
export function asCommonJs(engine: Engine, file: string, given: Code, isMain: boolean): Code {
  const code = edited(engine, 'file.js', given, (root, edits) =>
    walk(root, (node) => answerMainCheck(node, { isMain, sharesLocation: false }, edits)),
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
export function withoutNames(
  engine: Engine,
  code: Code,
  outline: Outline,
  exported: string[],
): Code {
  const origins = exported.map((name) => outline.exports.get(name));
  return edited(engine, 'file.js', code, (root, edits) => {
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
