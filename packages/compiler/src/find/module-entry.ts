// Generates the program for a module that has no call to zeroarg. For `zeroarg run math.ts`, it is:
//
//   import zeroarg from 'zeroarg';
//   zeroarg(() => import("./math.ts"));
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
import { containsNode, getChildren } from '../syntax/nodes.js';
import type { Library } from './library.js';
import { withSyntaxTree } from './syntax-tree.js';

export const ENTRY_NAME = 'zeroarg-entry';

export interface ModuleEntry {
  file: string;
  text: string;
}

/** Matched against a statement's first words, because TypeScript cannot parse all Flow's forms. */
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

function isImportMeta(node: Node): boolean {
  return isMetaProperty(node) && node.name.text === 'meta';
}

function isCommonJs(file: string, root: SourceFile): boolean {
  const statements = root.statements.filter(
    (statement) => !TYPE_ONLY_STATEMENT.test(statement.getText()),
  );
  if (statements.some(exportsValues)) return false;
  if (/\.c[jt]s$/.test(file)) return true;
  const imports = statements.some(({ kind }) => kind === SyntaxKind.ImportDeclaration);
  if (!isJavaScript(file) || file.endsWith('.mjs') || imports) return false;
  return containsNode(root, usesCommonJs) && !containsNode(root, isImportMeta);
}

function createEntry(file: string, load: 'import' | 'require', specifier: string): ModuleEntry {
  const header = file.endsWith('.cjs')
    ? "// @ts-check\nconst zeroarg = require('zeroarg');"
    : "import zeroarg from 'zeroarg';";
  return { file, text: `${header}\nzeroarg(() => ${load}(${JSON.stringify(specifier)}));\n` };
}

/**
 * Generates the program whose commands are a module's exports. The module is loaded inside the
 * thunk, so `--help` does not load it.
 * @param module The module's path. For a library, the path that the generated entry should have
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
