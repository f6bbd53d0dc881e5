// Rewrites the JSDoc in a JavaScript file so that TypeScript understands all of it. No position may
// move, so every replacement has the length of the text that it replaces. Anything longer is
// appended after the end of the file.
//
// A character that TypeScript would misread is replaced by a mask, which `unmask` turns back.
import { PARAM_TAGS } from './tag-names.js';

/** A private-use character, so that TypeScript does not see a tag. */
const MASKED_AT = '\ue000';
/** A Hangul letter that looks like a dash, so that TypeScript reads `dry-run` as one name. */
const MASKED_DASH = '\u1173';
/** White space that records the `?` removed from `{?Object}`. */
const MASKED_NULL = '\f';

/**
 * The tags that TypeScript reads types from, or that rightly end a list of properties. They are
 * never masked.
 */
const TYPED_TAGS = [
  ...PARAM_TAGS,
  ...'type typedef callback template returns? this import satisfies overload enum'.split(' '),
  ...'extends augments implements'.split(' '),
];
const OTHER_TAGS = new RegExp(`(?<=[\\s*])@(?!(${TYPED_TAGS.join('|')})\\b)(?=\\w)`, 'g');

/** Undoes the masks, in a comment or in the name of a property. */
export function unmask(text: string): string {
  return text
    .replaceAll(MASKED_AT, '@')
    .replaceAll(MASKED_DASH, '-')
    .replace(new RegExp(`\\{(object)\\}${MASKED_NULL}`, 'gi'), '{?$1}');
}

/**
 * TypeScript ends a property's name at a dash. It also attaches nested properties only to a plain
 * `{Object}`, so `{!Object}`, `{?Object}` and `{Object=}` are rewritten to that form.
 */
function rewriteProperties(comment: string): string {
  return comment
    .replace(/(?<=@prop(?:erty)?\s+\{.*?\}\s*\[?)[\w$.]+-[\w$.-]*[\w$]/g, (name) =>
      name.replaceAll('-', MASKED_DASH),
    )
    .replace(
      /(?<=@(typedef|prop|property)\s+)\{([!?]?)(object)([!?]?)(=?)\}(\s+)(\[?[^\s*\]=]+)/gi,
      (whole, ...[tag, before, type, after, equals, gap, name]: string[]) => {
        const hasNestedProperties = comment.includes(`${name?.replace('[', '')}.`);
        if (tag !== 'typedef' && !hasNestedProperties) return whole;
        const isNullable = tag !== 'typedef' && `${before}${after}`.includes('?');
        const head = `{${type}}${isNullable ? MASKED_NULL : ''}`;
        const tail = equals && !name?.startsWith('[') ? `[${name}]` : `${gap}${name}`;
        return head.padEnd(whole.length - tail.length) + tail;
      },
    );
}

/** A type ends at a top-level `|`, `,` or `=`, or at a closing bracket that it did not open. */
function findEndOfType(text: string, start: number): number {
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    const char = text.charAt(at);
    if ('(<[{'.includes(char)) depth++;
    else if (')>]}'.includes(char)) depth--;
    if (depth < 0 || (depth === 0 && '|,='.includes(char))) return at;
  }
  return start;
}

/** TypeScript 7 does not understand Closure's `function(string): void`. */
function rewriteFunctionTypes(comment: string): string {
  let result = comment;
  for (const { index } of comment.matchAll(/(?<=@\w+\s*\{[^@]*)\bfunction\s*\(/g)) {
    const [, opening = ''] = /.*@\w+\s*(\{.*)/s.exec(result.slice(0, index)) ?? [];
    const isInType = opening.split('{').length > opening.split('}').length;
    if (!isInType || !result.startsWith('function', index)) continue;
    const written = result.slice(index, findEndOfType(result, index));
    const [, parameters, returned] = /^function\(([^():]*)\):(.*)$/.exec(written) ?? [];
    // After `@type`, the type may describe a command, so its parameters must be kept. Anywhere else
    // `Function` is enough.
    const rewritten =
      returned && /@type\s*\{$/.test(result.slice(0, index))
        ? `(...a:[${parameters?.replaceAll('=', '?')}])=>${returned}`
        : 'Function'.padEnd(written.length);
    result = result.slice(0, index) + rewritten + result.slice(index + written.length);
  }
  return result;
}

function rewriteComment(comment: string): string {
  // TypeScript ends a list of `@property` or `@param a.b` tags at any other tag, and drops the rest
  // of the list.
  const hasPropertyList = /@prop|@(param|arg)[^\n]*\w\.\w/.test(comment);
  const masked = hasPropertyList ? comment.replace(OTHER_TAGS, MASKED_AT) : comment;
  return rewriteFunctionTypes(rewriteProperties(masked));
}

const STRING_OR_COMMENT = /'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|`[^`]*`|\/\/.*|\/\*[^]*?\*\//.source;
const ENUM = new RegExp(
  `@enum\\b(?:(?!\\*/)[^])*\\*/\\s*(?:export\\s+)?(?:(?:const|let|var)\\s+|(?:module\\.)?exports\\.)([\\w$]+)\\s*=\\s*(?:Object\\.freeze\\(\\s*)?\\{`,
  'g',
);

/**
 * TypeScript 7 ignores `@enum`, but it does understand an `enum` declaration in a JavaScript file.
 * This returns such a declaration, and a typedef for it, for each flat object that has the tag.
 */
function generateEnumTypes(source: string): string {
  const declarations = [...source.matchAll(ENUM)].map(({ 0: head, 1: name, index }) => {
    let members = '';
    const tokens = new RegExp(`${STRING_OR_COMMENT}|[^]`, 'g');
    for (const [token] of source.slice(index + head.length).matchAll(tokens)) {
      if (token === '{') return '';
      if (token === '}') break;
      members += token === ':' ? '=' : token;
    }
    return `\n;enum __enum_${name} {${members}}\n/** @typedef {__enum_${name}} ${name} */\n;`;
  });
  return declarations.join('');
}

/**
 * Skips the stars of a glob in a string. Those follow a name, or come before a slash, a dot or a
 * quote.
 */
const DOC_COMMENT = /(?<![\w.])\/\*\*(?![/.'"`])[^]*?\*\//g;

export function rewriteJsdoc(source: string): string {
  const rewritten = source
    .replace(DOC_COMMENT, rewriteComment)
    // TypeScript skips a doc comment on the same line as the brace or member before it, so the
    // space before such a comment becomes a line break.
    .replace(/(?<=[{,;] *) (?=\/\*\*(?:(?!\*\/)[^])*@(param|type)\s*\{)/g, '\n');
  return rewritten + generateEnumTypes(source);
}
