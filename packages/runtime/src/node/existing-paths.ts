import { refuse } from '../mistakes/mistake.js';
import { invalidValue } from '../mistakes/sentences.js';
import { causeOf, existing } from '../mistakes/source-sentences.js';
import type { Part } from '../stages.js';

declare module '../schema.js' {
  interface Param {
    /** What `path` says must be there. */
    exists?: true;
  }
}

/** What is wrong with a path. A pipe or a device will do for a file. */
function faultOf(path: string, wantsDirectory: boolean): string | undefined {
  try {
    const isDirectory = process.getBuiltinModule('node:fs').statSync(path).isDirectory();
    if (isDirectory === wantsDirectory) return undefined;
    return isDirectory ? 'it is a directory' : 'it is a file';
  } catch (error) {
    return causeOf(error).replace(/file$/, wantsDirectory ? 'directory' : 'file');
  }
}

/** `@exists`. */
export const existingPaths: Part = (inner) => ({
  readWord(input, type, subject): unknown {
    const { given, value } = subject;
    const { exists, path: kind = 'file' } = given.param;
    const path = inner.readWord(input, type, subject);
    if (!exists || typeof path !== 'string' || type === value.keyType) return path;
    const isChoice = type.accepts.some(({ values }) => values?.includes(path));
    const fault = !isChoice && faultOf(path, kind === 'directory');
    return fault ? refuse(invalidValue(input, given, existing(kind, fault))) : path;
  },
});
