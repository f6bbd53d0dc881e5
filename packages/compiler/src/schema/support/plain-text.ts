// Doc comments are Markdown; help is plain text.

// oxlint-disable-next-line no-control-regex -- a terminal must not get these from a comment
const CONTROL = /[\x00-\x08\x0b-\x1f\x7f-\x9f]/g;

const INLINE =
  /(`+)(.+?)\1(?!`)|\{@link(?:code|plain)?\s+([^\s|}]+)[\s|]*([^}]*)\}|(?<![\w$\])])\[([^\]]+)\]\((?=[^)\s]*[./#])([^)\s]+)\)|(?<![\w*/\\.])(\*\*?|_)(?=[\p{L}\p{N}`])([^*]+?)(?<=\S)\7(?![\w*/])|<(https?:[^>\s]+)>|(?<![^\s(])\\([*_`@])(?:([^\\]*)\\\10(?![\w.]))?/gu;

function inline(text: string): string {
  return text.replace(INLINE, (...groups: (string | undefined)[]) => {
    const [, , code, target, title, label, url, , emphasis, autolink, escaped, enclosed] = groups;
    if (target)
      return title && /^https?:/.test(target)
        ? `${title.trim()} (${target})`
        : title?.trim() || target;
    if (label) return `${inline(label)} (${url})`;
    // Inside a word, a backslash is more likely part of a path than an escape.
    if (escaped) return enclosed === undefined ? escaped : escaped + enclosed + escaped;
    return emphasis ? inline(emphasis) : (code ?? autolink ?? '');
  });
}

/** Joins soft line breaks, keeps paragraphs and lists, and indents code. */
export function plainText(markdown: string): string {
  const lines: string[] = [];
  let fenced = false;
  let joins = false;
  for (const raw of markdown.replace(CONTROL, '').replace(/\t/g, '  ').split('\n')) {
    const line = raw.trim();
    if (/^```[^`]*$/.test(line)) {
      fenced = !fenced;
      joins = false;
    } else if (fenced || (!joins && lines.length && /^( {4}|\s*\|)/.test(raw))) {
      lines.push(`  ${raw}`.trimEnd());
    } else if (joins && line && !/^([-*+]|\d+\.|#+) /.test(line)) {
      lines.push(`${lines.pop()} ${line}`);
    } else {
      lines.push(line.replace(/^#+ /, '').replace(/^[*+] /, '- '));
      joins = !!line && !/^#+ /.test(line);
    }
  }
  return lines
    .map((line) => (line.startsWith(' ') ? line : inline(line)))
    .join('\n')
    .replace(/\n{3,}/g, '\n\n')
    .replace(/^\n+|\n+$/g, '');
}

export function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ').replace(CONTROL, '').trim();
}

/** An example keeps its lines, without a code fence or common indentation. */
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

/** A value as help shows it: bare, unless quotes are needed to see it. */
export function showValue(value: string | number | boolean | bigint): string {
  const text = String(value);
  return /^[^\s,\p{Cc}]+$/u.test(text) ? text : JSON.stringify(text).replace(CONTROL, '');
}
