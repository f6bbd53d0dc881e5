// Turns doc comments, which are Markdown, into the plain text of help.

// oxlint-disable-next-line no-control-regex -- a comment must not send these to a terminal
const CONTROL = /[\x00-\x08\x0b-\x1f\x7f-\x9f]/g;

/** The inline markup. `removeInlineMarkup` reads the groups by their position. */
const INLINE_MARKUP = new RegExp(
  [
    // `code`
    /(?<ticks>`+)(.+?)\k<ticks>(?!`)/u,
    // {@link target title}
    /\{@link(?:code|plain)?\s+([^\s|}]+)[\s|]*([^}]*)\}/u,
    // [label](url), but not the call in `handlers[0](event)`
    /(?<![\w$\])])\[([^\]]+)\]\((?=[^)\s]*[./#])([^)\s]+)\)/u,
    // **strong**. Single marks stay, because `*test*` may be a glob and `_id_` may be a name.
    /(?<![\w*/\\.])(?<mark>\*\*)(?=[\p{L}\p{N}`])([^*]+?)(?<=\S)\k<mark>(?![\w*/])/u,
    // <https://example.com>
    /<(https?:[^>\s]+)>/u,
    // \* or \*text\*. Inside a word, a backslash is more likely part of a path than an escape.
    /(?<![^\s(])\\(?<escaped>[*_`@])(?:([^\\]*)\\\k<escaped>(?![\w.]))?/u,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gu',
);

function removeInlineMarkup(text: string): string {
  return text.replace(INLINE_MARKUP, (...groups: (string | undefined)[]) => {
    const [, , code, target, title, label, url, , emphasis, autolink, escaped, enclosed] = groups;
    if (target) {
      if (title && /^https?:/.test(target)) return `${title.trim()} (${target})`;
      return title?.trim() || target;
    }
    if (label) return `${removeInlineMarkup(label)} (${url})`;
    if (escaped) return enclosed === undefined ? escaped : escaped + enclosed + escaped;
    return emphasis ? removeInlineMarkup(emphasis) : (code ?? autolink ?? '');
  });
}

const FENCE = /^```[^`]*$/;
const INDENTED_OR_TABLE_ROW = /^( {4}|\s*\|)/;
/** In "# of retries", the `#` is a word of the sentence. */
const LIST_ITEM_OR_HEADING = /^(([-*+]|\d+\.|##+) |# (?!\p{Ll}))/u;
const HEADING = /^(##+ |# (?!\p{Ll}))/u;
/** A single `#` is never removed, because it may mean "number", as in "# CPUs to use". */
const HEADING_MARK = /^##+ /;
const BULLET = /^[*+] /;

/** Removes a heading's mark and gives list items a dash, unless the mark may be part of the text. */
function normalizeLineStart(line: string, index: number, all: string[]): string {
  const [bullet] = BULLET.exec(line) ?? [];
  if (!bullet) return index < all.length - 1 ? line.replace(HEADING_MARK, '') : line;
  // "* matches any name" is not a list.
  const isList = all.some((other, at) => at !== index && other.trim().startsWith(bullet));
  return isList ? line.replace(BULLET, '- ') : line;
}

/** Joins soft line breaks, keeps paragraphs and lists, and indents code. */
export function plainText(markdown: string): string {
  const lines: string[] = [];
  let isInFence = false;
  let isInParagraph = false;
  const rawLines = markdown.replace(CONTROL, '').replace(/\t/g, '  ').split('\n');
  for (const [index, raw] of rawLines.entries()) {
    const line = raw.trim();
    if (FENCE.test(line)) {
      isInFence = !isInFence;
      isInParagraph = false;
    } else if (isInFence || (!isInParagraph && lines.length && INDENTED_OR_TABLE_ROW.test(raw))) {
      lines.push(`  ${raw}`.trimEnd());
    } else if (isInParagraph && line && !LIST_ITEM_OR_HEADING.test(line)) {
      lines.push(`${lines.pop()} ${line}`);
    } else {
      lines.push(normalizeLineStart(line, index, rawLines));
      isInParagraph = !!line && !HEADING.test(line);
    }
  }
  return lines
    .map((line) => (line.startsWith(' ') ? line : removeInlineMarkup(line)))
    .join('\n')
    .replace(/\n{3,}/g, '\n\n')
    .replace(/^\n+|\n+$/g, '');
}

export function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ').replace(CONTROL, '').trim();
}

/** Keeps the lines of an `@example`, but removes its code fence and common indentation. */
export function exampleText(text: string): string {
  const lines = text
    .replace(CONTROL, '')
    .replace(/<\/?caption>/g, '')
    .split('\n')
    .filter((line) => !/^\s*```/.test(line));
  const indent = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/\S/)));
  return lines
    .map((line) => line.slice(indent))
    .join('\n')
    .trim();
}

/** Formats a value for help. It gets quotes only if it would be hard to see without them. */
export function showValue(value: string | number | boolean | bigint): string {
  const text = String(value);
  return /^[^\s,\p{Cc}]+$/u.test(text) ? text : JSON.stringify(text).replace(CONTROL, '');
}
