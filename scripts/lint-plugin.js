// A package reaches another only through the front door of a dependency that it declares.
// This file is JavaScript, since oxlint cannot load TypeScript on Node 20.
import { readFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';

/**
 * @typedef {{ source?: { value?: unknown } | null }} Reference
 * @typedef {{ filename: string, report(problem: { node: Reference, message: string }): void }} Context
 */

/**
 * @param {string} specifier
 * @param {string} file
 * @returns {string | undefined}
 */
function objectionTo(specifier, file) {
  const home = /^.*[\\/]packages[\\/][^\\/]+/.exec(file)?.[0];
  if (!home || specifier.startsWith('node:')) return undefined;
  if (/^[./]/.test(specifier)) {
    const leaves = relative(home, resolve(dirname(file), specifier)).startsWith('..');
    return leaves ? `'${specifier}' leaves the package; import the other by its name` : undefined;
  }
  const name = /^(@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? specifier;
  const { dependencies = {} } = JSON.parse(readFileSync(join(home, 'package.json'), 'utf8'));
  if (!Object.hasOwn(dependencies, name)) return `this package does not declare '${name}'`;
  const goesInside = name.startsWith('@zeroarg/') && name !== specifier;
  return goesInside ? `'${specifier}' goes past the front door; import '${name}'` : undefined;
}

/**
 * @param {Context} context
 * @returns {Record<string, (node: Reference) => void>}
 */
function create(context) {
  /** @param {Reference} node */
  const check = (node) => {
    const specifier = node.source?.value;
    const message = typeof specifier === 'string' && objectionTo(specifier, context.filename);
    if (message) context.report({ node, message });
  };
  return {
    ImportDeclaration: check,
    ImportExpression: check,
    ExportAllDeclaration: check,
    ExportNamedDeclaration: check,
    TSImportType: check,
  };
}

export default { meta: { name: 'workspace' }, rules: { 'front-doors': { create } } };
