// Decides whether a file is Flow, from nothing but its name and text.
import { isJavaScript } from '../support/files.js';
import { getNodes, tryParseFlow } from './ast.js';

/** Matches each comment or directive at the top of a file, and stops at the first line of code. */
const COMMENTS_AND_DIRECTIVES = /\s*(?:(\/\*[^]*?\*\/|(?:\/\/|#!).*)|(?:'.*?'|".*?")\s*;?)/gy;

function hasPragma(text: string): boolean {
  if (!text.includes('@flow')) return false;
  return [...text.matchAll(COMMENTS_AND_DIRECTIVES)].some(([, comment = '']) =>
    /(^|[\s/*])@flow(?![\w-])/.test(comment),
  );
}

/**
 * A JavaScript file with `export type` cannot run as it is, so it is Flow even without a pragma.
 * The pattern only spares other files from being parsed.
 */
function exportsTypes(text: string): boolean {
  return (
    /(^|[;}])\s*export\s+(type|opaque|interface)\b/m.test(text) &&
    getNodes(tryParseFlow(text), 'body').some(({ exportKind }) => exportKind === 'type')
  );
}

export function isInstalled(file: string): boolean {
  return /[\\/]node_modules[\\/]/.test(file);
}

/**
 * @param isAllFlow The `flow` option, which makes every JavaScript file outside node_modules Flow
 */
export function isFlow(file: string, text: string, isAllFlow: boolean): boolean {
  if (!isJavaScript(file)) return file.endsWith('.flow');
  return (isAllFlow && !isInstalled(file)) || hasPragma(text) || exportsTypes(text);
}
