import { realpathSync } from 'node:fs';
import { isFile, SOURCE_FILE } from '@zeroarg/compiler';
import { UsageError } from '@zeroarg/runtime';

/** The real path of a file that the user named. */
export function sourceFile(path: string): string {
  if (!isFile(path)) throw new UsageError(`cannot find the file '${path}'`);
  const file = realpathSync(path);
  if (!SOURCE_FILE.test(file))
    throw new UsageError(`'${path}' is not named as a JavaScript or TypeScript file`);
  return file;
}
