// Finds doc comments in the text, since the engine drops those that share a line with other code.
import {
  isJSDocTypeExpression,
  isSourceFile,
  type Node,
  type SourceFile,
  SyntaxKind,
  type TypeNode,
} from 'typescript/ast';
import {
  readLeadingComments,
  type DocComment,
  isDocComment,
  NO_DOC,
  type ParamDoc,
  parseDocComment,
} from '../../jsdoc/doc-comment.js';
import {
  distinctTags,
  type Doc,
  hasTag,
  type Span,
  type Tag,
  type TagCode,
} from '../../signature/signature.js';
import { readTagCode } from '../constants/tag-code.js';
import type { Reader } from '../context/reader.js';
import { getParameters, getChild, walk } from '../../syntax/nodes.js';

const DECLARES_TYPE = /@(typedef|callback)\b/;
const STANDALONE_TAGS = [
  'import',
  'module',
  'packageDocumentation',
  'fileoverview',
  'license',
  'flow',
];
const FILE_TAGS = ['module', 'packageDocumentation', 'file', 'fileoverview'];

const NO_TAG: ParamDoc = { name: '', type: '', optional: false, doc: NO_DOC };

function isEmpty({ text, tags, params }: DocComment): boolean {
  return !text && !tags.length && !params.length;
}

/** The type in a comment's tag. Any tag that spells it the same will do, as they share a scope. */
function findTypeNode(type: string, node: Node): TypeNode | undefined {
  const bare = (text: string): string => text.replace(/\n\s*\*|\s/g, '');
  let found: TypeNode | undefined;
  for (let host = node; host?.pos === node.pos; host = host.parent) {
    for (const comment of host.jsDoc ?? []) {
      walk(comment, (each) => {
        if (isJSDocTypeExpression(each) && bare(each.getText()) === bare(`{${type}}`))
          found = each.type;
      });
    }
  }
  return found;
}

/**
 * Ties a comment to its place.
 * @param subject What it describes, whose parameters are in its scope
 */
function attachToNode(comment: DocComment, node: Node, subject: Node, reader: Reader): DocComment {
  const scope = getParameters(subject)[0] ?? subject;
  const isOwn = reader.isUserCode(node);
  const readCode = (text: string): TagCode | undefined => readTagCode(text, scope, reader);
  const withScope = (doc: Doc): Doc => ({
    ...doc,
    tags: doc.tags.map((tag) => ({ ...tag, ...(isOwn ? { readCode } : { isFromLibrary: true }) })),
  });
  return {
    ...withScope(comment),
    warnings: isOwn
      ? comment.warnings?.map((warning) => ({ ...warning, span: getNameSpan(node, reader) }))
      : [],
    params: comment.params.map((param) => ({
      ...param,
      doc: withScope(param.doc),
      annotation: () => findTypeNode(param.type, node),
    })),
  };
}

function getNameSpan(node: Node, reader: Reader): Span {
  return reader.getSpan(getChild(node, 'name') ?? node);
}

/** It is about a type of its own or the file, and not what follows. A mention of such a tag is none. */
function isStandalone(comment: string): boolean {
  // TypeScript takes these anywhere in a line.
  if (DECLARES_TYPE.test(comment.replace(/`[^`\n]*`/g, ''))) return true;
  return (
    STANDALONE_TAGS.some((name) => comment.includes(name)) &&
    parseDocComment(comment).tags.some(({ name }) => STANDALONE_TAGS.includes(name))
  );
}

/** The doc comment just before a node. */
export function readLeadingDoc(node: Node | undefined, reader: Reader, subject = node): DocComment {
  if (!node || !subject) return NO_DOC;
  const { text } = node.getSourceFile();
  if (text[node.pos] === '@') {
    const { doc, ...whole } = readDeclaringTag(node);
    return attachToNode({ ...doc, warnings: whole.warnings, params: [] }, node, node, reader);
  }
  const comment = readLeadingComments(text, node.pos).findLast(
    (each) => isDocComment(each) && !isStandalone(each),
  );
  return comment ? attachToNode(parseDocComment(comment), node, subject, reader) : NO_DOC;
}

/** For what a tag declares: `@property {number} [times=2] How often`, or a `@typedef`. */
export function readDeclaringTag(node: Node): Pick<Doc, 'warnings'> & ParamDoc {
  const { text } = node.getSourceFile();
  if (text[node.pos] !== '@') return NO_TAG;
  const start = text.lastIndexOf('/**', node.pos);
  const before = text.slice(start + 3, node.pos);
  // A comment may hold several types. What stands before the first is that one's.
  const [own = ''] = text.slice(node.pos, text.indexOf('*/', node.pos)).split(/(?<=\s)@typedef\b/);
  if (own.startsWith('@typedef')) {
    const doc = parseDocComment(`/**${before.includes('@typedef') ? '' : before}${own}*/`);
    return { ...NO_TAG, doc, warnings: doc.warnings };
  }
  const [tag = ''] = own.split(/(?<=\s)@(?:prop|property|param)\b/);
  const { params, warnings } = parseDocComment(`/** ${tag}*/`);
  return { ...NO_TAG, ...params[0], warnings };
}

/** A comment before one of these describes the value inside it. */
const VALUE_CONTAINERS = new Set([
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
export function readValueDoc(node: Node | undefined, reader: Reader, subject = node): DocComment {
  if (!node) return NO_DOC;
  if (isSourceFile(node)) return readModuleDoc(node);
  const doc = readLeadingDoc(node, reader, subject);
  return isEmpty(doc) && VALUE_CONTAINERS.has(node.parent.kind)
    ? readValueDoc(node.parent, reader, subject)
    : doc;
}

/** A file's first doc comment is its own where it says so, or where it documents nothing else. */
function readModuleDoc({ text, statements }: SourceFile): DocComment {
  const [first, second] = readLeadingComments(text, 0).filter(isDocComment);
  if (!first || /@(typedef|license)\b/.test(first)) return NO_DOC;
  const doc = parseDocComment(first);
  const marker = doc.tags.find(({ name }) => FILE_TAGS.includes(name));
  if (!marker && !second && statements[0]?.kind !== SyntaxKind.ImportDeclaration) return NO_DOC;
  return {
    ...doc,
    warnings: [],
    text: doc.text || (marker?.name.startsWith('file') ? marker.text.trim() : ''),
  };
}

/** The first text, and the tags of all. An earlier doc's tag comes later, and so wins. */
export function mergeDocs(...docs: (Doc | undefined)[]): Doc {
  const tags = docs.toReversed().flatMap((doc) => doc?.tags ?? []);
  return {
    text: docs.find((doc) => doc?.text)?.text ?? '',
    tags: distinctTags(tags),
    warnings: docs.flatMap((doc) => doc?.warnings ?? []),
  };
}

/** Adds what was written elsewhere. Of each tag, the doc's own uses replace those. */
export function inheritDoc(own: Doc, other: Doc): Doc {
  const tags = other.tags
    .filter(({ name }) => !hasTag(own, name))
    .map((tag): Tag => ({ ...tag, isBorrowed: true }));
  return mergeDocs(own, { ...other, tags });
}
