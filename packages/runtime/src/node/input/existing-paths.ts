import { describeFileError } from '../../errors/source-errors.js';
import { invalidItem } from '../../errors/value-errors.js';
import { fail } from '../../pipeline/parse-error.js';
import type { NodeFeature } from '../core/stages.js';

/** Says what is wrong with the path, if anything. A pipe or a device counts as a file. */
function checkPath(path: string, kind: 'file' | 'directory'): string | undefined {
  try {
    const isDirectory = process.getBuiltinModule('node:fs').statSync(path).isDirectory();
    if (isDirectory === (kind === 'directory')) return undefined;
    return isDirectory ? 'it is a directory' : 'it is a file';
  } catch (error) {
    return describeFileError(error, kind);
  }
}

/** `@exists`. */
export const existingPaths: NodeFeature = (inner) => ({
  convertItem(item, wordType, conversion): unknown {
    const { raw, valueType } = conversion;
    const { exists, path: kind = 'file' } = raw.param;
    const path = inner.convertItem(item, wordType, conversion);
    if (!exists || typeof path !== 'string' || wordType === valueType.keyType) return path;
    // A literal in the type, such as `'-'` or `'auto'`, is not a path.
    const isChoice = wordType.accepts.some(({ values }) => values?.includes(path));
    const problem = !isChoice && checkPath(path, kind);
    if (problem) fail(invalidItem(item, raw, { expected: `a ${kind} that exists (${problem})` }));
    return path;
  },
});
