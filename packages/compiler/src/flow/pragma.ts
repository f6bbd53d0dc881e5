import { commentsAt } from '../comments/doc-comment.js';
import { isJavaScript } from '../files.js';

/** Starts the name that stands for a Flow form with no TypeScript twin. It resolves to nothing. */
export const UNSUPPORTED_PREFIX = '__flow_has_';

/** @param all The `flow` option: every JavaScript file of the project's own is Flow */
export function isFlow(file: string, text: string, all: boolean): boolean {
  if (!isJavaScript(file)) return false;
  if (all && !/[\\/]node_modules[\\/]/.test(file)) return true;
  const directive = /^(?:#!.*)?\s*(['"])use strict\1;?/.exec(text)?.[0].length ?? 0;
  return (
    text.includes('@flow') &&
    commentsAt(text, directive).some((comment) => /(^|[\s/*])@flow(?![\w-])/.test(comment))
  );
}
