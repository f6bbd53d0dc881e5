// Finds the doc comment of a node. Comments are read from the text, because the engine drops a
// comment that shares a line with other code:
//
//   function serve(/** The port to listen on */ port: number) {}
import {
  isJSDocTypeExpression,
  isSourceFile,
  type Node,
  type SourceFile,
  SyntaxKind,
  type TypeNode,
} from 'typescript/ast';
import {
  type DocComment,
  isDocComment,
  NO_DOC,
  parseDocComment,
  readLeadingComments,
  type TagLocator,
} from '../../jsdoc/doc-comment.js';
import type { Doc, Span, TagCode } from '../../signature/signature.js';
import { getChild, getParameters, walk } from '../../syntax/nodes.js';
import { readTagCode } from '../constants/tag-code.js';
import type { Reader } from '../context/reader.js';
import { isDeclaredByTag, readDeclaringTag } from './declaring-tag.js';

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

function isEmpty({ text, tags, params }: DocComment): boolean {
  return !text && !tags.length && !params.length;
}

/**
 * Finds the syntax for a type that is written in a node's JSDoc. Any tag that spells the type the
 * same way will do, because all the tags share a scope.
 */
function findTypeNode(type: string, node: Node): TypeNode | undefined {
  const normalize = (text: string): string => text.replace(/\n\s*\*|\s/g, '');
  let found: TypeNode | undefined;
  for (let host = node; host?.pos === node.pos; host = host.parent) {
    for (const comment of host.jsDoc ?? []) {
      walk(comment, (each) => {
        if (isJSDocTypeExpression(each) && normalize(each.getText()) === normalize(`{${type}}`))
          found = each.type;
      });
    }
  }
  return found;
}

/**
 * Gives a parsed comment what depends on its position: a span for each warning that lacks one, and
 * a scope for the code in its tags.
 * @param subject What the comment describes. If that is a function, its parameters are in scope
 */
function attachToNode(comment: DocComment, node: Node, subject: Node, reader: Reader): DocComment {
  const scope = getParameters(subject)[0] ?? subject;
  const isUserCode = reader.isUserCode(node);
  const readCode = (text: string): TagCode | undefined => readTagCode(text, scope, reader);
  const withScope = (doc: Doc): Doc => ({
    ...doc,
    tags: doc.tags.map((tag) => ({
      ...tag,
      ...(isUserCode ? { readCode } : { isFromLibrary: true }),
    })),
  });
  return {
    ...withScope(comment),
    warnings: isUserCode
      ? comment.warnings?.map((warning) => ({
          ...warning,
          span: warning.span ?? getNameSpan(node, reader),
        }))
      : [],
    params: comment.params.map((param) => ({
      ...param,
      doc: withScope(param.doc),
      annotation: () => findTypeNode(param.type, node),
    })),
  };
}

/** @param offset Where the comment starts in the file */
function createLocator({ fileName }: SourceFile, offset: number, reader: Reader): TagLocator {
  return ({ start, end }) => reader.sources.getSpan(fileName, offset + start, offset + end);
}

function getNameSpan(node: Node, reader: Reader): Span {
  return reader.getSpan(getChild(node, 'name') ?? node);
}

/**
 * True if the comment describes the file or declares a type, rather than describing the next node.
 * A tag that is only mentioned in the text does not count.
 */
function isStandalone(comment: string): boolean {
  // TypeScript recognises `@typedef` and `@callback` anywhere in a line, except in backticks.
  if (DECLARES_TYPE.test(comment.replace(/`[^`\n]*`/g, ''))) return true;
  return (
    STANDALONE_TAGS.some((name) => comment.includes(name)) &&
    parseDocComment(comment).tags.some(({ name }) => STANDALONE_TAGS.includes(name))
  );
}

/** The doc comment just before a node. */
export function readLeadingDoc(node: Node | undefined, reader: Reader, subject = node): DocComment {
  if (!node || !subject) return NO_DOC;
  const file = node.getSourceFile();
  const { text } = file;
  const locateFrom = (offset: number): TagLocator => createLocator(file, offset, reader);
  if (isDeclaredByTag(node)) {
    const { doc, ...tag } = readDeclaringTag(node, locateFrom);
    return attachToNode({ ...doc, warnings: tag.warnings, params: [] }, node, node, reader);
  }
  const comment = readLeadingComments(text, node.pos).findLast(
    (each) => isDocComment(each) && !isStandalone(each),
  );
  if (!comment) return NO_DOC;
  const parsed = parseDocComment(comment, locateFrom(text.indexOf(comment, node.pos)));
  return attachToNode(parsed, node, subject, reader);
}

/** A comment before one of these nodes describes the value inside it. */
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

/** The doc comment before a value, or else before the statement or property that contains it. */
export function readValueDoc(node: Node | undefined, reader: Reader, subject = node): DocComment {
  if (!node) return NO_DOC;
  if (isSourceFile(node)) return readModuleDoc(node);
  const doc = readLeadingDoc(node, reader, subject);
  return isEmpty(doc) && VALUE_CONTAINERS.has(node.parent.kind)
    ? readValueDoc(node.parent, reader, subject)
    : doc;
}

/**
 * A file's first doc comment describes the module if it has a tag such as `@module`, or if it
 * cannot describe anything else because another doc comment or an import follows it.
 */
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
