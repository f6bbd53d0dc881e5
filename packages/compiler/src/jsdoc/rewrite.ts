// Rewrites JavaScript so that TypeScript reads all of its JSDoc. No position may move, so every
// change keeps its length, and what does not fit is added after the end of the file.
import { PARAM_TAGS } from './tag-names.js';

/** A private-use character, which starts no tag. */
const MASKED_AT = '\ue000';
/** A letter, which ends no name. */
const MASKED_DASH = '\u1173';
/** White space, which stands for the `?` of `{?Object}`. */
const MASKED_NULL = '\f';

/** The tags that TypeScript reads types from, or that end what it reads. */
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

/** TypeScript gives properties only to a plain `{Object}`, and ends a property's name at a dash. */
function exposeProperties(comment: string): string {
  return comment
    .replace(/(?<=@prop(?:erty)?\s+\{.*?\}\s*\[?)[\w$.]+-[\w$.-]*[\w$]/g, (name) =>
      name.replaceAll('-', MASKED_DASH),
    )
    .replace(
      /(?<=@(typedef|prop|property)\s+)\{([!?]?)(object)([!?]?)(=?)\}(\s+)(\[?[^\s*\]=]+)/gi,
      (whole, ...[tag, before, type, after, equals, gap, name]: string[]) => {
        if (tag !== 'typedef' && !comment.includes(`${name?.replace('[', '')}.`)) return whole;
        const isNullable = tag !== 'typedef' && `${before}${after}`.includes('?');
        const head = `{${type}}${isNullable ? MASKED_NULL : ''}`;
        const tail = equals && !name?.startsWith('[') ? `[${name}]` : `${gap}${name}`;
        return head.padEnd(whole.length - tail.length) + tail;
      },
    );
}

/** Where the type that starts here ends: at a separator or a bracket that it did not open. */
function endOfType(text: string, start: number): number {
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    const char = text.charAt(at);
    if ('(<[{'.includes(char)) depth++;
    else if (')>]}'.includes(char) ? --depth < 0 : !depth && '|,='.includes(char)) return at;
  }
  return start;
}

/** TypeScript no longer reads Closure's `function(string): void`. */
function exposeFunctions(comment: string): string {
  let result = comment;
  for (const { index } of comment.matchAll(/(?<=@\w+\s*\{[^@]*)\bfunction\s*\(/g)) {
    const [, opening = ''] = /.*@\w+\s*(\{.*)/s.exec(result.slice(0, index)) ?? [];
    const isInType = opening.split('{').length > opening.split('}').length;
    if (!isInType || !result.startsWith('function', index)) continue;
    const written = result.slice(index, endOfType(result, index));
    const [, parameters, returned] = /^function\(([^():]*)\):(.*)$/.exec(written) ?? [];
    // A function that is declared with this type needs its parameters.
    const exposed =
      returned && /@type\s*\{$/.test(result.slice(0, index))
        ? `(...a:[${parameters?.replaceAll('=', '?')}])=>${returned}`
        : 'Function'.padEnd(written.length);
    result = result.slice(0, index) + exposed + result.slice(index + written.length);
  }
  return result;
}

function exposeComment(comment: string): string {
  // TypeScript would end a run of `@property` or `@param a.b` at another tag, and drop the rest.
  const hasRun = /@prop|@(param|arg)[^\n]*\w\.\w/.test(comment);
  const masked = hasRun ? comment.replace(OTHER_TAGS, MASKED_AT) : comment;
  return exposeFunctions(exposeProperties(masked));
}

const STRING_OR_COMMENT = /'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|`[^`]*`|\/\/.*|\/\*[^]*?\*\//.source;
const ENUM = new RegExp(
  `@enum\\b(?:(?!\\*/)[^])*\\*/\\s*(?:export\\s+)?(?:(?:const|let|var)\\s+|(?:module\\.)?exports\\.)([\\w$]+)\\s*=\\s*(?:Object\\.freeze\\(\\s*)?\\{`,
  'g',
);

/** TypeScript no longer reads `@enum`, but it does read an `enum` of its own in JavaScript. */
function enumTypes(source: string): string {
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

/** Not the stars of a glob, which follow a name or stand before a slash, a dot or the closing quote. */
const DOC_COMMENT = /(?<![\w.])\/\*\*(?![/.'"`])[^]*?\*\//g;

export function rewriteJsdoc(source: string): string {
  const exposed = source
    .replace(DOC_COMMENT, exposeComment)
    // TypeScript would skip a comment that shares its line with the brace or member before it.
    .replace(/(?<=[{,;] *) (?=\/\*\*(?:(?!\*\/)[^])*@(param|type)\s*\{)/g, '\n');
  return exposed + enumTypes(source);
}
