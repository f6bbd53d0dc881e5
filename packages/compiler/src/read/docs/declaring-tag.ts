// In JavaScript a JSDoc tag can itself be a declaration, as
// `@property {number} [times=2] How often` and `@typedef` are. Such a declaration has no comment
// before it: its doc is the tag's own text.
import type { Node } from 'typescript/ast';
import {
  NO_DOC,
  type ParamDoc,
  parseDocComment,
  type TagLocator,
} from '../../jsdoc/doc-comment.js';
import type { Doc } from '../../signature/signature.js';

/** True for a node that the parser made from a JSDoc tag. */
export function isDeclaredByTag(node: Node): boolean {
  return node.getSourceFile().text[node.pos] === '@';
}

const NO_TAG: ParamDoc = { name: '', type: '', optional: false, doc: NO_DOC };

/**
 * Parses the tag that declares a node. The result is empty if no tag declares it.
 * @param locateFrom Locates the tags of a comment that starts at an offset in the node's file
 */
export function readDeclaringTag(
  node: Node,
  locateFrom?: (offset: number) => TagLocator,
): Pick<Doc, 'warnings'> & ParamDoc {
  const { text } = node.getSourceFile();
  if (!isDeclaredByTag(node)) return NO_TAG;
  const start = text.lastIndexOf('/**', node.pos);
  const before = text.slice(start + 3, node.pos);
  // A comment may declare several types. Text before the first `@typedef` describes only that one.
  const [own = ''] = text.slice(node.pos, text.indexOf('*/', node.pos)).split(/(?<=\s)@typedef\b/);
  if (own.startsWith('@typedef')) {
    const head = `/**${before.includes('@typedef') ? '' : before}`;
    const doc = parseDocComment(`${head}${own}*/`, locateFrom?.(node.pos - head.length));
    return { ...NO_TAG, doc, warnings: doc.warnings };
  }
  const [tag = ''] = own.split(/(?<=\s)@(?:prop|property|param)\b/);
  const { params, warnings } = parseDocComment(
    `/** ${tag}*/`,
    locateFrom?.(node.pos - '/** '.length),
  );
  return { ...NO_TAG, ...params[0], warnings };
}
