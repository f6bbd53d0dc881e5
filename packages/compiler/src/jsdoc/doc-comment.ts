import { parse, tokenizers } from 'comment-parser';
import type { TypeNode } from 'typescript/ast';
import type { Doc } from '../signature/signature.js';
import { unmask } from './rewrite.js';
import { splitSections } from './sections.js';
import { DESCRIPTION_TAGS, PARAM_TAGS, SHARED_TAGS, VALUE_TAGS } from './tag-names.js';

export interface ParamDoc {
  /** With dots for a property: `options.force`. */
  name: string;
  type: string;
  /** Its name is in brackets. */
  optional: boolean;
  doc: Doc;
  /** The type as the checker has it, where that has read the comment. */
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

/** The length of a leading `[name=default]`, whose default may have brackets and quotes of its own. */
function bracketedLength(text: string): number {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/(?<=[=[,]\s*)(["']).*?\1|[[\]]/g)) {
    if (token === '[') depth++;
    if (token === ']' && !--depth) return index + 1;
  }
  return 0;
}

/** @param text What follows `@param` */
function parseParam(text: string): ParamDoc {
  // The parser would take a line that starts with `@` for another tag.
  const lines = `@param ${text}`.replace(/\n\s*@/g, ' @').replaceAll('\n', '\n * ');
  const [block] = parse(`/**\n * ${lines}\n */`, { spacing: 'preserve', tokenizers: TOKENIZERS });
  const { type = '', description = '' } = block?.tags[0] ?? {};
  // Its own reader of names drops a tag whose default has a `=`.
  const named = description.trimStart();
  const bracketed = named.startsWith('[') ? bracketedLength(named) : 0;
  const head = bracketed ? named.slice(0, bracketed) : (/^\S*/.exec(named)?.[0] ?? '');
  const [name = '', ...value] = (bracketed ? head.slice(1, -1) : head).split('=');
  const tags = value.length ? [{ name: 'default', text: value.join('=').trim() }] : [];
  const about = tidy(named.slice(head.length).replace(/^[ \t]+/, '')).replace(/^- /, '');
  return { name: name.trim(), type, optional: !!bracketed, doc: { text: about, tags } };
}

export function parseDocComment(comment: string): DocComment {
  const { sections, doubts } = splitSections(unmask(comment));
  const result: DocComment = { text: '', tags: [], params: [], warnings: doubts };
  const lastParam = sections.findLastIndex(({ name }) => PARAM_TAGS.includes(name));
  let param: ParamDoc | undefined;
  sections.forEach(({ name, text: written, inline }, index) => {
    const text = tidy(name ? written.replace(/^[ \t]+/, '') : written);
    if (PARAM_TAGS.includes(name)) {
      param = parseParam(text);
      result.params.push(param);
      return;
    }
    // By habit `@deprecated` on its own line after the last `@param` is the function's.
    const sharedIsParams =
      inline || index < lastParam || (name === 'alias' && param?.name.includes('.'));
    const isParams = VALUE_TAGS.includes(name) || (SHARED_TAGS.includes(name) && sharedIsParams);
    // Among the parameters, a tag such as `@since` does not part one from its own tags.
    const isAside = (inline || index < lastParam) && !/^(returns?|example|typedef)$/.test(name);
    if (!isParams && !isAside) param = undefined;
    if (!name || DESCRIPTION_TAGS.includes(name))
      result.text = result.text ? `${result.text}\n\n${text}`.trim() : text;
    else {
      const owner = (isParams && param?.doc) || result;
      owner.tags.push({ name: name === 'defaultValue' ? 'default' : name, text });
    }
  });
  return result;
}

function tidy(text: string): string {
  return text.replace(/^\s*\n/, '').trimEnd();
}

/** The comments in a stretch of source that starts between two tokens, up to the next token. */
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
