// Finds doc comments in the text, since the engine drops those that share a line with other code.
import { isSourceFile, type Node, type SourceFile, SyntaxKind } from 'typescript/ast';
import {
  commentsAt,
  type DocComment,
  isDocComment,
  NO_DOC,
  parseDocComment,
} from '../comments/doc-comment.js';
import type { Doc } from '../signature.js';

const STANDS_ALONE =
  /@(typedef|callback|import|module|packageDocumentation|fileoverview|license|flow)\b/;
const DESCRIBES_FILE = ['module', 'packageDocumentation', 'file', 'fileoverview'];

function isEmpty({ text, tags, params }: DocComment): boolean {
  return !text && !tags.length && !params.length;
}

/** The doc comment just before a node. */
export function docBefore(node: Node | undefined): DocComment {
  if (!node) return NO_DOC;
  const { text } = node.getSourceFile();
  if (text[node.pos] === '@') return { ...docOfTag(text, node.pos), params: [] };
  const comment = commentsAt(text, node.pos).findLast(
    (each) => isDocComment(each) && !STANDS_ALONE.test(each),
  );
  return comment ? parseDocComment(comment) : NO_DOC;
}

/** For a property that is declared by a tag: `@property {number} [times=2] How often`. */
function docOfTag(text: string, offset: number): Doc {
  const start = text.lastIndexOf('/**', offset);
  const end = text.indexOf('*/', offset) + 2;
  const earlier = parseDocComment(`${text.slice(start, offset)}*/`).params.length;
  return parseDocComment(text.slice(start, end)).params[earlier]?.doc ?? NO_DOC;
}

/** A comment before one of these describes the value inside it. */
const HOLDERS = new Set([
  SyntaxKind.ParenthesizedExpression,
  SyntaxKind.AsExpression,
  SyntaxKind.SatisfiesExpression,
  SyntaxKind.CallExpression,
  SyntaxKind.BinaryExpression,
  SyntaxKind.ReturnStatement,
  SyntaxKind.ExpressionStatement,
  SyntaxKind.VariableDeclaration,
  SyntaxKind.VariableDeclarationList,
  SyntaxKind.VariableStatement,
  SyntaxKind.PropertyAssignment,
  SyntaxKind.PropertyDeclaration,
  SyntaxKind.ExportAssignment,
]);

/** The doc comment of a value: before it, or before the statement that holds it. */
export function docAround(node: Node | undefined): DocComment {
  if (!node) return NO_DOC;
  if (isSourceFile(node)) return docOfModule(node);
  const doc = docBefore(node);
  return isEmpty(doc) && HOLDERS.has(node.parent.kind) ? docAround(node.parent) : doc;
}

/** A file's first doc comment is its own where it says so, or where it documents nothing else. */
function docOfModule({ text, statements }: SourceFile): DocComment {
  const [first, second] = commentsAt(text, 0).filter(isDocComment);
  if (!first || /@(typedef|license)\b/.test(first)) return NO_DOC;
  const doc = parseDocComment(first);
  const marker = doc.tags.find(({ name }) => DESCRIBES_FILE.includes(name));
  if (!marker && !second && statements[0]?.kind !== SyntaxKind.ImportDeclaration) return NO_DOC;
  return { ...doc, text: doc.text || (marker?.name.startsWith('file') ? marker.text.trim() : '') };
}

/** The first text, and the tags of all. An earlier doc's tag comes later, and so wins. */
export function mergeDocs(...docs: (Doc | undefined)[]): Doc {
  const tags = docs.toReversed().flatMap((doc) => doc?.tags ?? []);
  return {
    text: docs.find((doc) => doc?.text)?.text ?? '',
    tags: [...new Map(tags.map((tag) => [`${tag.name} ${tag.text}`, tag])).values()],
  };
}
