// Within a package, a file may import only from its own folder or from a lower layer.
import { dirname, relative, resolve, sep } from 'node:path';
import { checkImports } from './imports.js';
import { LAYERS } from './layer-table.js';

const TABLE = 'scripts/lint/layer-table.js';

/**
 * The folder of a file, spelt as in the table.
 *
 * @param {string} sourceRoot
 * @param {string} file
 * @returns {string}
 */
function getFolder(sourceRoot, file) {
  return relative(sourceRoot, dirname(file)).replaceAll(sep, '/') || '.';
}

/**
 * @param {string} folder
 * @returns {string}
 */
function showFolder(folder) {
  return folder === '.' ? 'src/' : `src/${folder}/`;
}

/** @type {import('./imports.js').Rule} */
export const layers = {
  create(context) {
    const file = context.filename;
    const [, sourceRoot = '', packageName = ''] =
      /^(.*[\\/]packages[\\/]([^\\/]+)[\\/]src)[\\/]/.exec(file) ?? [];
    const order = LAYERS[packageName];
    if (!order) return {};

    const folder = getFolder(sourceRoot, file);
    if (!order.includes(folder)) {
      const message =
        `${showFolder(folder)} is not a layer of ${packageName}. ` +
        `Add '${folder}' to ${TABLE}, after every folder that it imports`;
      return { Program: (node) => context.report({ node, message }) };
    }

    return checkImports(context, (specifier) => {
      if (!specifier.startsWith('.')) return undefined;
      const target = getFolder(sourceRoot, resolve(dirname(file), specifier));
      // A folder that is missing from the table is reported in its own files.
      if (order.indexOf(target) <= order.indexOf(folder)) return undefined;
      return (
        `${showFolder(folder)} may not import from ${showFolder(target)}, which is a higher layer. ` +
        `Move the shared code down or pass it in as an argument. The order is in ${TABLE}`
      );
    });
  },
};
