import { parse, tokenizers } from 'comment-parser';
import { TAG_RULES, tagsThat } from '../schema/tag-rules.js';
import type { Doc, Tag } from '../signature.js';

export interface ParamDoc {
  /** With dots for a property: `options.force`. */
  name: string;
  type: string;
  doc: Doc;
}

export interface DocComment extends Doc {
  params: ParamDoc[];
}

export const NO_DOC: DocComment = { text: '', tags: [], params: [] };

/** Tags that describe a value, so one after a `@param` is that parameter's. */
const VALUE_TAGS = [...Object.keys(TAG_RULES), 'defaultValue'];
/** Tags that a function can have too. */
const SHARED_TAGS = ['alias', 'hidden', 'deprecated'];
/** In the middle of a line and with words after it, one of these is part of a sentence. */
const TAKE_NO_TEXT = [...tagsThat((rule) => rule.bare), 'hidden'];
const PARAM_TAGS = ['param', 'arg', 'argument', 'property', 'prop'];
const INLINE_TAG = new RegExp(
  `\`[^\`]*\`|\\{[^}]*\\}|(?<=\\S)[ \\t]+@(${[...VALUE_TAGS, ...SHARED_TAGS, ...PARAM_TAGS, 'example', 'returns?'].join('|')})(?=\\s|$)`,
  'g',
);
/** Marks a tag that shared its line with the text before it. */
const INLINE = 'inline:';

/** A private-use character that stands for `@`, and so moves no position. */
const MASKED_AT = '\ue000';
const OUR_TAGS = new RegExp(
  `(?<=[\\s*])@(?=(${[...VALUE_TAGS, ...SHARED_TAGS].join('|')})\\b)`,
  'g',
);

/**
 * Rewrites JavaScript, to the same length, so that TypeScript reads all of its JSDoc. It would end
 * a run of `@property` or `@param a.b` at one of our tags and drop the rest, and would skip a
 * comment that shares its line with the brace or member before it.
 */
export function exposeJsdoc(source: string): string {
  return source
    .replace(/\/\*\*[^]*?\*\//g, (comment) =>
      /@prop|@(param|arg)[^\n]*\w\.\w/.test(comment)
        ? comment.replace(OUR_TAGS, MASKED_AT)
        : comment,
    )
    .replace(/(?<=[{,;] *) (?=\/\*\*(?:(?!\*\/)[^])*@(param|type)\s*\{)/g, '\n');
}

/** comment-parser sees a tag only at the start of a line, so give each its own. */
function oneTagToALine(comment: string): string {
  let verbatim = false;
  let fenced = false;
  const lines = comment
    .replaceAll(MASKED_AT, '@')
    .replace(/^\/\*\*|\*+\/$/g, '')
    .split(/\r\n|\r|\n/)
    .map((raw, index) => {
      const line = (index ? raw.replace(/^\s*\* ?/, '') : raw.trimStart()).trimEnd();
      if (line.split('```').length % 2 === 0) fenced = !fenced;
      if (!fenced && /^\s*@/.test(line)) verbatim = /^\s*@example\b/.test(line);
      if (verbatim || fenced) return line;
      return line.replace(INLINE_TAG, (whole, tag: string | undefined, at: number) => {
        const isProse =
          TAKE_NO_TEXT.includes(tag ?? '') && /^\s+[^@\s]/.test(line.slice(at + whole.length));
        return tag && !isProse ? `\n * @${INLINE}${tag}` : whole;
      });
    });
  return `/**\n${lines.map((line) => ` * ${line}\n`).join('')} */`;
}

const [readType, readName] = [tokenizers.type('compact'), tokenizers.name()];
const TOKENIZERS: ReturnType<typeof tokenizers.tag>[] = [
  tokenizers.tag(),
  // Only a parameter has a type and a name: `@default {}` and `@pattern [a-z]` are text.
  (spec) => (PARAM_TAGS.includes(spec.tag.replace(INLINE, '')) ? readName(readType(spec)) : spec),
  tokenizers.description('preserve'),
];

export function parseDocComment(comment: string): DocComment {
  const [block] = parse(oneTagToALine(comment), { spacing: 'preserve', tokenizers: TOKENIZERS });
  const result: DocComment = { text: tidy(block?.description ?? ''), tags: [], params: [] };
  const specs = block?.tags ?? [];
  const names = specs.map(({ tag }) => tag.replace(INLINE, ''));
  const lastParam = names.findLastIndex((name) => PARAM_TAGS.includes(name));
  let param: ParamDoc | undefined;
  specs.forEach((spec, index) => {
    const name = names[index] ?? '';
    const tag: Tag = {
      name: name === 'defaultValue' ? 'default' : name,
      text: tidy(spec.description),
    };
    if (PARAM_TAGS.includes(name)) {
      const tags = spec.default === undefined ? [] : [{ name: 'default', text: spec.default }];
      param = {
        name: spec.name,
        type: spec.type,
        doc: { text: tag.text.replace(/^- /, ''), tags },
      };
      result.params.push(param);
      return;
    }
    // By habit `@deprecated` on its own line after the last `@param` is the function's.
    const sharedIsParams =
      spec.tag.startsWith(INLINE) ||
      index < lastParam ||
      (name === 'alias' && param?.name.includes('.'));
    if (!VALUE_TAGS.includes(name) && !(SHARED_TAGS.includes(name) && sharedIsParams))
      param = undefined;
    if (name === 'description' || name === 'remarks')
      result.text = `${result.text}\n\n${tag.text}`.trim();
    else (param?.doc ?? result).tags.push(tag);
  });
  return result;
}

function tidy(text: string): string {
  return text.replace(/^\s*\n/, '').trimEnd();
}

/** The comments in a stretch of source that starts between two tokens, up to the next token. */
export function commentsAt(text: string, offset: number): string[] {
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
