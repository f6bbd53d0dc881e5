import { describeFileError, isNotFound } from '../../errors/source-errors.js';
import { invalidItem } from '../../errors/value-errors.js';
import { fail } from '../../pipeline/parse-error.js';
import type { NodeFeature } from '../core/stages.js';

/** Says what was expected, if the path is not that. A pipe or a device counts as a file. */
function checkPath(path: string, kind: 'file' | 'directory'): string | undefined {
  const expected = `a ${kind} that exists`;
  try {
    const isDirectory = process.getBuiltinModule('node:fs').statSync(path).isDirectory();
    if (isDirectory === (kind === 'directory')) return undefined;
    return `${expected} (it is a ${isDirectory ? 'directory' : 'file'})`;
  } catch (error) {
    return isNotFound(error) ? expected : `${expected} (${describeFileError(error)})`;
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
    const expected = !isChoice && checkPath(path, kind);
    if (expected) fail(invalidItem(item, raw, { expected }));
    return path;
  },
});
