// The runtime compiles a `@pattern` without flags, but validators add the `u` flag. That flag
// forbids the loose syntax of the standard's Annex B, such as `\-`, a lone `{` and `[\w-.]`, and
// gives `\p{L}` and `\u{61}` another meaning. This file rewrites those parts.
import { escapeForPattern } from '@zeroarg/compiler';

const CLASS = /\[(?:\\[^]|[^\\\]])*\]/;
const QUANTIFIER = /^(?:[*+?]|\{\d+(?:,\d*)?\})\??/;
const GROUP_START = /^\((?:\?(?:<?[=!]|<[^>]*>|[a-z-]*:))?/;
/** The escapes that mean the same with the flag as without, inside a class or outside. */
const PORTABLE_ESCAPE = /^\\(?:[bdDsSwWfnrtv]|c[a-zA-Z]|x[\da-fA-F]{2}|u[\da-fA-F]{4})/;
const OCTAL_ESCAPE = /^\\([0-3][0-7]{0,2}|[4-7][0-7]?)/;
const CLASS_ESCAPE = /^\\[dsw]$/i;

/** A piece of the pattern: how many characters it takes up, and what to write for it. */
interface Token {
  length: number;
  text: string;
}

interface Groups {
  count: number;
  hasNames: boolean;
}

function keep(text: string): Token {
  return { length: text.length, text };
}

function hexEscape(code: number): string {
  return `\\x${code.toString(16).padStart(2, '0')}`;
}

function readEscape(rest: string): Token {
  const portable = PORTABLE_ESCAPE.exec(rest);
  if (portable) return keep(portable[0]);
  const [octal, digits = ''] = OCTAL_ESCAPE.exec(rest) ?? [];
  if (octal) return { length: octal.length, text: hexEscape(parseInt(digits, 8)) };
  const character = rest.charAt(1);
  // A `\c` with no letter after it is a backslash, and then a `c`.
  if (character === 'c') return { length: 1, text: '\\\\' };
  // A bare digit or comma could join what comes before it, as in `\1\8`.
  const text = /[\d,]/.test(character)
    ? hexEscape(character.charCodeAt(0))
    : escapeForPattern(character);
  return { length: 2, text };
}

function readClassAtom(rest: string): Token {
  if (rest.startsWith('\\-')) return keep('\\-');
  if (/^\\c[\d_]/.test(rest)) return { length: 3, text: hexEscape(rest.charCodeAt(2) % 32) };
  return rest.startsWith('\\') ? readEscape(rest) : keep(rest.charAt(0));
}

function convertClass(source: string): string {
  let result = source.startsWith('[^') ? '[^' : '[';
  let rest = source.slice(result.length, -1);
  const takeAtom = (): string => {
    const { length, text } = readClassAtom(rest);
    rest = rest.slice(length);
    const isInnerDash = text === '-' && rest && !/^\[\^?$/.test(result);
    return isInnerDash ? '\\-' : text;
  };
  while (rest) {
    const first = takeAtom();
    result += first;
    if (rest.length < 2 || !rest.startsWith('-')) continue;
    rest = rest.slice(1);
    const last = takeAtom();
    // Next to a class such as `\w`, the dash is an ordinary character.
    result += (CLASS_ESCAPE.test(first) || CLASS_ESCAPE.test(last) ? '\\-' : '-') + last;
  }
  return `${result}]`;
}

function readToken(rest: string, groups: Groups): Token {
  if (rest.startsWith('[')) {
    const source = CLASS.exec(rest)?.[0] ?? rest;
    return { length: source.length, text: convertClass(source) };
  }
  if (rest.startsWith('\\')) {
    const [numbered, number] = /^\\([1-9]\d*)/.exec(rest) ?? [];
    if (numbered && Number(number) <= groups.count) return keep(numbered);
    const [other] = (groups.hasNames ? /^\\(B|k<[^>]*>)/ : /^\\B/).exec(rest) ?? [];
    return other ? keep(other) : readEscape(rest);
  }
  const [syntax] = GROUP_START.exec(rest) ?? QUANTIFIER.exec(rest) ?? [];
  if (syntax) return keep(syntax);
  return { length: 1, text: rest.charAt(0).replace(/[{}\]]/, '\\$&') };
}

function countGroups(pattern: string): Groups {
  // With an empty alternative the pattern always matches, and the match lists every group.
  const match = new RegExp(`|${pattern}`).exec('');
  return { count: (match?.length ?? 1) - 1, hasNames: !!match?.groups };
}

/**
 * Returns a pattern that matches the same text with the `u` flag as `pattern` does without it. One
 * difference remains: the flag makes an emoji one character instead of two. Returns undefined if
 * the pattern depends on that, as a range that starts in the middle of an emoji does.
 */
export function toUnicodePattern(pattern: string): string | undefined {
  const groups = countGroups(pattern);
  const openGroups: number[] = [];
  let result = '';
  for (let rest = pattern; rest;) {
    const { length, text } = readToken(rest, groups);
    rest = rest.slice(length);
    if (text.startsWith('(')) openGroups.push(result.length);
    result += text;
    if (text !== ')') continue;
    // With the flag, a lookahead can be repeated only inside a group.
    const start = openGroups.pop();
    const group = result.slice(start);
    if (/^\(\?[=!]/.test(group) && QUANTIFIER.test(rest))
      result = `${result.slice(0, start)}(?:${group})`;
  }
  try {
    RegExp(result, 'u');
    return result;
  } catch {
    return undefined;
  }
}
