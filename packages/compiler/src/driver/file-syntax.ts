// Searches of a whole file's syntax tree.
import type { Node, SourceFile } from 'typescript/ast';
import { isDocComment, readLeadingComments } from '../jsdoc/doc-comment.js';
import { walk } from '../syntax/nodes.js';

/** Whether the test holds for `root` or for any node below it. */
export function someNode(root: Node, test: (node: Node) => boolean): boolean {
  let isFound = false;
  walk(root, (node) => (isFound ||= test(node)));
  return isFound;
}

/**
 * Comments are read only at the start of a node, so the stars of a glob in a string do not count.
 */
export function hasDocComments(file: SourceFile): boolean {
  const { text } = file;
  const isDocumented = ({ pos }: Node): boolean =>
    readLeadingComments(text, pos).some(isDocComment);
  // The text test only spares a file with no comments the walk.
  return text.includes('/**') && someNode(file, isDocumented);
}
