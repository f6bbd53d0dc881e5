// Tells a Flow file by its own name and text.
import { isJavaScript } from '../support/files.js';
import { getNodes, tryParseFlow } from './ast.js';

const COMMENTS_AND_DIRECTIVES = /\s*(?:(\/\*[^]*?\*\/|(?:\/\/|#!).*)|(?:'.*?'|".*?")\s*;?)/gy;

function hasPragma(text: string): boolean {
  if (!text.includes('@flow')) return false;
  return [...text.matchAll(COMMENTS_AND_DIRECTIVES)].some(([, comment = '']) =>
    /(^|[\s/*])@flow(?![\w-])/.test(comment),
  );
}

/** No JavaScript engine takes such a file, so it is Flow whatever it says of itself. */
function exportsTypes(text: string): boolean {
  return (
    /(^|[;}])\s*export\s+(type|opaque|interface)\b/m.test(text) &&
    getNodes(tryParseFlow(text), 'body').some(({ exportKind }) => exportKind === 'type')
  );
}

export function isInstalled(file: string): boolean {
  return /[\\/]node_modules[\\/]/.test(file);
}

/** @param all The `flow` option: every JavaScript file of the project's own is Flow */
export function isFlow(file: string, text: string, all: boolean): boolean {
  if (!isJavaScript(file)) return file.endsWith('.flow');
  return (all && !isInstalled(file)) || hasPragma(text) || exportsTypes(text);
}
