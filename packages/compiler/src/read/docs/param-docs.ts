// Helpers for `@param` tags with dotted names, such as `@param {number} options.db.port`.
import type { ParamDoc } from '../../jsdoc/doc-comment.js';

/** The docs inside `name`, with that prefix removed: `options.db.port` becomes `db.port`. */
export function getNestedDocs(docs: ParamDoc[], name: string): ParamDoc[] {
  return docs
    .filter((doc) => doc.name.startsWith(`${name}.`))
    .map((doc) => ({ ...doc, name: doc.name.slice(name.length + 1) }));
}

/** The distinct first segments of the docs' names. */
export function getRootNames(docs: ParamDoc[]): string[] {
  return [...new Set(docs.map(({ name }) => name.split('.')[0] ?? ''))];
}

/** The name that we give to a destructured parameter, which has none of its own. */
export const PATTERN_NAME = 'options';
