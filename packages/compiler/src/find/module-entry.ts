import { basename, dirname, join } from 'node:path';
import {
  isCallExpression,
  isExportAssignment,
  isIdentifier,
  isMetaProperty,
  isPropertyAccessExpression,
  type Node,
  type SourceFile,
  SyntaxKind,
} from 'typescript/ast';
import type { Engine } from '../engine/engine.js';
import { isJavaScript, readText } from '../support/files.js';
import { getChildren, walk } from '../syntax/nodes.js';
import type { Library } from './library.js';
import { withSyntaxTree } from './syntax-tree.js';

export const ENTRY_NAME = 'zeroarg-entry';

export interface ModuleEntry {
  file: string;
  text: string;
}

/** Flow's too, which TypeScript does not all parse, so they are told by their first words. */
const TYPE_ONLY_STATEMENT = /^(import|export)\s+(type|typeof|opaque|interface|declare)\b/;

function exportsValues(statement: Node): boolean {
  if (isExportAssignment(statement)) return !statement.isExportEquals;
  return (
    statement.kind === SyntaxKind.ExportDeclaration ||
    getChildren(statement)[0]?.kind === SyntaxKind.ExportKeyword
  );
}

function usesCommonJs(node: Node): boolean {
  const name = (isCallExpression(node) || isPropertyAccessExpression(node)) && node.expression;
  return !!name && isIdentifier(name) && /^(require|module|exports)$/.test(name.text);
}

function isCommonJs(file: string, root: SourceFile): boolean {
  const statements = root.statements.filter(
    (statement) => !TYPE_ONLY_STATEMENT.test(statement.getText()),
  );
  if (statements.some(exportsValues)) return false;
  if (/\.c[jt]s$/.test(file)) return true;
  const imports = statements.some(({ kind }) => kind === SyntaxKind.ImportDeclaration);
  if (!isJavaScript(file) || file.endsWith('.mjs') || imports) return false;
  let [hasMeta, hasUse] = [false, false];
  walk(root, (node) => {
    hasMeta ||= isMetaProperty(node) && node.name.text === 'meta';
    hasUse ||= usesCommonJs(node);
  });
  return hasUse && !hasMeta;
}

function createEntry(file: string, load: 'import' | 'require', specifier: string): ModuleEntry {
  const header = file.endsWith('.cjs')
    ? "// @ts-check\nconst zeroarg = require('zeroarg');"
    : "import zeroarg from 'zeroarg';";
  return { file, text: `${header}\nzeroarg(() => ${load}(${JSON.stringify(specifier)}));\n` };
}

/**
 * The program that makes a module's exports its commands. Help does not load the module.
 * @param module For a library, the path that its entry is to have
 */
export function generateModuleEntry(
  module: string,
  engine: Engine,
  library?: Library,
): ModuleEntry {
  if (library) return createEntry(module, 'import', library.specifier);
  const text = readText(module) ?? '';
  const isRequired = withSyntaxTree(engine, module, text, (root) => isCommonJs(module, root));
  const file = join(dirname(module), `${ENTRY_NAME}.${isRequired ? 'cjs' : 'mjs'}`);
  return createEntry(file, isRequired ? 'require' : 'import', `./${basename(module)}`);
}
