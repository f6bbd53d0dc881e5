// Translates the JSDoc types of a zeroarg 1.0 program, such as `{!String}` or `{fast|slow}`, into
// TypeScript's syntax. The driver appends them to the file as typedefs, so the checker can resolve
// them.
import { SymbolFlags } from 'typescript/sync';
import type { Reader } from '../context/reader.js';

/** The names that a 1.0 program may write in any case. A new kind of value does not belong here. */
const TYPE_NAMES = [
  'string',
  'number',
  'boolean',
  'bigint',
  'Array',
  'Object',
  'Date',
  'URL',
  'RegExp',
];

const KEYWORDS = /^(any|unknown|null|undefined|void|true|false|-?\d+(\.\d+)?)$/;

/** Matches a quoted string, or a name with any further names that `|` joins to it. */
const STRING_OR_NAMES =
  /'[^']*'|"[^"]*"|[\w$-][\w$.-]*?(?=\.?<|[^\w$.-]|$)(\s*\|\s*[\w$.-]+(?![\w$.-]*[<[]))*/g;

/** Rewrites a 1.0 type in TypeScript's syntax. */
export function toModernType(classic: string, reader: Reader): string {
  const isType = (name: string): boolean =>
    KEYWORDS.test(name) ||
    TYPE_NAMES.includes(name) ||
    !!reader.checker.resolveName(name, SymbolFlags.Type | SymbolFlags.Alias, reader.sourceFile);
  const fixCase = (name: string): string | undefined =>
    TYPE_NAMES.find((each) => each.toLowerCase() === name.toLowerCase());
  const translate = (match: string): string => {
    if (/^['"]/.test(match)) return match;
    const names = match.split(/\s*\|\s*/);
    // `{date|size}` is a set of choices, though `{date}` is a Date.
    const areChoices = names.length > 1 && names.some((name) => !fixCase(name) && !isType(name));
    return names
      .map((name) => (areChoices && !KEYWORDS.test(name) ? `'${name}'` : (fixCase(name) ?? name)))
      .join('|');
  };
  return classic
    .replace(/!|=$|^\.\.\./g, '')
    .replace(STRING_OR_NAMES, translate)
    .replace(/\bArray\b(?!\.?<)/g, 'Array<any>');
}

export const getTypedefName = (type: string): string =>
  `__classic_${Buffer.from(type).toString('hex')}`;
