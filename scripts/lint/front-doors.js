// A package may import another package only by name, and only if its package.json declares it.
import { readFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { checkImports } from './imports.js';

/**
 * @param {string} specifier
 * @param {string} file
 * @returns {string | undefined}
 */
function checkImport(specifier, file) {
  const packageRoot = /^.*[\\/]packages[\\/][^\\/]+/.exec(file)?.[0];
  if (!packageRoot || specifier.startsWith('node:')) return undefined;
  if (/^[./]/.test(specifier)) {
    const leaves = relative(packageRoot, resolve(dirname(file), specifier)).startsWith('..');
    return leaves ? `'${specifier}' leaves the package; import the other by its name` : undefined;
  }
  const name = /^(@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? specifier;
  const { dependencies = {} } = JSON.parse(readFileSync(join(packageRoot, 'package.json'), 'utf8'));
  if (!Object.hasOwn(dependencies, name)) return `this package does not declare '${name}'`;
  const goesInside = name.startsWith('@zeroarg/') && name !== specifier;
  return goesInside ? `'${specifier}' goes past the front door; import '${name}'` : undefined;
}

/** @type {import('./imports.js').Rule} */
export const frontDoors = {
  create: (context) =>
    checkImports(context, (specifier) => checkImport(specifier, context.filename)),
};
