// Parses a doc comment into its description, its tags and its `@param` entries.
import { parse, tokenizers } from 'comment-parser';
import type { TypeNode } from 'typescript/ast';
import type { Doc, Span } from '../signature/signature.js';
import { unmask } from './rewrite.js';
import { splitSections, type TagRange } from './sections.js';
import { DESCRIPTION_TAGS, PARAM_TAGS, SHARED_TAGS, VALUE_TAGS } from './tag-names.js';

export interface ParamDoc {
  /** The name of a property has dots, as in `options.force`. */
  name: string;
  type: string;
  /** The name is written in brackets, as in `[name]`. */
  optional: boolean;
  doc: Doc;
  /** The syntax node of the type, if TypeScript has parsed this comment too. */
  annotation?(): TypeNode | undefined;
}

export interface DocComment extends Doc {
  params: ParamDoc[];
}

export const NO_DOC: DocComment = { text: '', tags: [], params: [] };

const TOKENIZERS = [
  tokenizers.tag(),
  tokenizers.type('compact'),
  tokenizers.description('preserve'),
];

/**
 * The length of a leading `[name=default]`. The default may contain brackets and quotes of its own.
 */
function getBracketedLength(text: string): number {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/(?<=[=[,]\s*)(["']).*?\1|[[\]]/g)) {
    if (token === '[') depth++;
    if (token === ']' && !--depth) return index + 1;
  }
  return 0;
}

/**
 * Splits `name rest` or `[name=default] rest`. comment-parser would drop a tag whose default
 * contains `=`.
 */
function splitParamName(text: string): {
  name: string;
  optional: boolean;
  defaultText: string | undefined;
  rest: string;
} {
  const bracketedLength = text.startsWith('[') ? getBracketedLength(text) : 0;
  const optional = bracketedLength > 0;
  const head = optional ? text.slice(0, bracketedLength) : (/^\S*/.exec(text)?.[0] ?? '');
  const [name = '', ...afterEquals] = (optional ? head.slice(1, -1) : head).split('=');
  const defaultText = afterEquals.length ? afterEquals.join('=').trim() : undefined;
  return { name: name.trim(), optional, defaultText, rest: text.slice(head.length) };
}

/** @param text Everything after `@param` */
function parseParam(text: string, span: Span | undefined): ParamDoc {
  // comment-parser would treat a line that starts with `@` as another tag.
  const lines = `@param ${text}`.replace(/\n\s*@/g, ' @').replaceAll('\n', '\n * ');
  const [block] = parse(`/**\n * ${lines}\n */`, { spacing: 'preserve', tokenizers: TOKENIZERS });
  const { type = '', description = '' } = block?.tags[0] ?? {};
  const { name, optional, defaultText, rest } = splitParamName(description.trimStart());
  const tags =
    defaultText === undefined
      ? []
      : [{ name: 'default', text: unescapeCommentEnd(defaultText), span }];
  const about = trimBlankLines(rest.replace(/^[ \t]+/, '')).replace(/^- /, '');
  return { name, type, optional, doc: { text: unescapeCommentEnd(about), tags } };
}

/** These tags end the current `@param` wherever they appear. */
const ENDS_PARAM = /^(returns?|example|typedef)$/;

/**
 * Whether a tag that follows a `@param` describes that parameter, as opposed to the function.
 *
 * @param isAmongParams The tag is on the same line as earlier text, or another `@param` follows it
 */
function belongsToParam(name: string, param: ParamDoc, isAmongParams: boolean): boolean {
  if (VALUE_TAGS.includes(name)) return true;
  if (!SHARED_TAGS.includes(name)) return false;
  // By convention, `@deprecated` on its own line after the last `@param` is about the function. The
  // exception is `@alias` after an option, such as `@param options.force`.
  return isAmongParams || (name === 'alias' && param.name.includes('.'));
}

/** Turns a range in a comment into a span in the comment's file. */
export type TagLocator = (range: TagRange) => Span;

export function parseDocComment(comment: string, locate?: TagLocator): DocComment {
  const { sections, warnings: found } = splitSections(unmask(comment));
  const warnings = found.map(({ message, fix, range }) => ({
    message,
    fix,
    span: locate?.(range),
  }));
  const result: DocComment = { text: '', tags: [], params: [], warnings };
  const lastParamIndex = sections.findLastIndex(({ name }) => PARAM_TAGS.includes(name));
  let param: ParamDoc | undefined;
  for (const [index, { name, text: rawText, inline, range }] of sections.entries()) {
    const span = range && locate?.(range);
    const written = trimBlankLines(name ? rawText.replace(/^[ \t]+/, '') : rawText);
    if (PARAM_TAGS.includes(name)) {
      param = parseParam(written, span);
      result.params.push(param);
      continue;
    }
    const text = unescapeCommentEnd(written);
    const isAmongParams = inline || index < lastParamIndex;
    const paramDoc = param && belongsToParam(name, param, isAmongParams) ? param.doc : undefined;
    // Among the parameters, a tag such as `@since` does not cut a parameter off from its later
    // tags.
    const keepsParamOpen = !!paramDoc || (isAmongParams && !ENDS_PARAM.test(name));
    if (!keepsParamOpen) param = undefined;

    if (!name || DESCRIPTION_TAGS.includes(name))
      result.text = result.text ? `${result.text}\n\n${text}`.trim() : text;
    else
      (paramDoc ?? result).tags.push({
        name: name === 'defaultValue' ? 'default' : name,
        text,
        span,
      });
  }
  return result;
}

/** A glob such as `**\/*.css` needs its backslash only so that it does not end the comment. */
function unescapeCommentEnd(text: string): string {
  return text.replaceAll('*\\/', '*/');
}

function trimBlankLines(text: string): string {
  return text.replace(/^\s*\n/, '').trimEnd();
}

/**
 * Returns the comments from `offset` up to the next token. The offset must lie between two tokens.
 */
export function readLeadingComments(text: string, offset: number): string[] {
  const trivia = /\s*(\/\*[\s\S]*?\*\/|(?:\/\/|#!).*)/y;
  trivia.lastIndex = offset;
  const comments: string[] = [];
  for (let match = trivia.exec(text); match; match = trivia.exec(text))
    comments.push(match[1] ?? '');
  return comments;
}

export function isDocComment(comment: string): boolean {
  return /^\/\*\*[^/]/.test(comment);
}
