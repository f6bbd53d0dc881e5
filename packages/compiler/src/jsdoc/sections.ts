// Splits a doc comment at its tags. Not every `@word` starts a tag: it may be part of a sentence,
// as in "ask @alice", or the value of another tag, as in `@default @latest`.
import type { DiagnosticMessage } from '../signature/signature.js';
import {
  BARE_TAGS,
  DESCRIPTION_TAGS,
  isKnownTag,
  suggestTag,
  LIST_TAGS,
  OUR_TAGS,
  PARAM_TAGS,
  PHRASE_TAGS,
} from './tag-names.js';

/** A tag and its text. The first section is the description, and its name is empty. */
export interface Section {
  name: string;
  text: string;
  /** The tag has other text before it on the same line. */
  inline: boolean;
  range?: TagRange;
}

/** Where an `@name` is, counted from the start of its comment. */
export interface TagRange {
  start: number;
  end: number;
}

export interface TagWarning extends DiagnosticMessage {
  range: TagRange;
}

/** An `@word` that may or may not start a tag. */
interface Mention {
  name: string;
  /** The text before it on its line. */
  before: string;
  /** The words after it on its line, up to the next `@word`. */
  words: string[];
  range: TagRange;
}

/** Also matches code spans, braces and quotes, so that an `@word` inside them is skipped. */
const MENTION =
  /`[^`]*`|\{[^}]*\}|(?<![^\s=[])(?:"[^"]*"|'[^']*')(?!\w)|(?<!\S)@([A-Za-z][\w-]*)(?=[\s{]|$)/g;
const PROSE_SECTIONS = ['', ...PARAM_TAGS, ...DESCRIPTION_TAGS];
/** These are not zeroarg's tags, but they start a tag even in the middle of a sentence. */
const INLINE_FOREIGN_TAGS = [...PARAM_TAGS, 'example', 'return', 'returns'];

function splitLines(comment: string): string[] {
  return comment
    .replace(/^\/\*\*|\*+\/$/g, '')
    .split(/\r\n|\r|\n/)
    .map((raw, index) => (index ? raw.replace(/^\s*\* ?/, '') : raw.trimStart()).trimEnd());
}

/**
 * As in "the @default value". A tag that takes no text is a noun whenever words follow: "no @count
 * of it".
 */
function isUsedAsNoun({ name, before, words }: Mention): boolean {
  const followsArticle =
    /(^|\s)([Tt]he|[Ii]ts|[Aa]n)\s+$/.test(before) || (/\sa\s+$/.test(before) && words.length > 1);
  return words.length > 0 && (followsArticle || BARE_TAGS.includes(name));
}

/**
 * As in "Set @env to a name": the mention is inside a sentence, and has more words than its tag
 * takes.
 */
function hasTooManyWords({ name, before, words }: Mention): boolean {
  if (PHRASE_TAGS.includes(name) || !/\w\s+$/.test(before)) return false;
  return LIST_TAGS.includes(name)
    ? words.filter((word) => !/,$|^-/.test(word)).length > 2
    : words.length > 1;
}

/**
 * Whether an unknown `@word` at the start of a line continues the text above it. `@someone` may do
 * so, but `@someTag`, `@ts-ignore` and a misspelt zeroarg tag do not. After a `@param`, it must be
 * indented.
 */
function continuesText(
  { name, before, words }: Mention,
  { name: current, text }: Section,
): boolean {
  const isUnfinished = /[\w,:]\n\s*$/.test(text);
  if (suggestTag(name) || /^[a-z]+[A-Z]|^(ts|eslint)-/.test(name)) return false;
  if (PARAM_TAGS.includes(current)) return before.length > 1;
  return PROSE_SECTIONS.includes(current) && (words.length > 0 || isUnfinished);
}

/** Adds a warning if the author may have meant something else. */
function startsTag(mention: Mention, current: Section, warnings: TagWarning[]): boolean {
  const { name, before, range } = mention;
  const isZeroargTag = OUR_TAGS.includes(name);
  const suggestion = suggestTag(name);
  const startsLine = !before.trim();
  const inSentence = PROSE_SECTIONS.includes(current.name);
  // As in `@default @latest`.
  const isValue = PHRASE_TAGS.includes(current.name) && !startsLine && !current.text.trim();
  if (isValue && !isKnownTag(name) && !mention.words.length) return false;
  if (suggestion) {
    warnings.push({
      message: `@${name} is not a tag that zeroarg reads`,
      fix: `write @${suggestion}; if it is text, put it in backticks`,
      range,
    });
  }
  if (startsLine) return isKnownTag(name) || !continuesText(mention, current);
  if (!isZeroargTag)
    return !inSentence || INLINE_FOREIGN_TAGS.includes(name) || endsParam(name, current);

  const isText = (inSentence || current.name === 'deprecated') && isUsedAsNoun(mention);
  if (isText || (inSentence && hasTooManyWords(mention))) {
    warnings.push({
      message: `@${name} is in the middle of a sentence, and is read as ${isText ? 'text' : 'a tag'}`,
      fix: 'if it is a tag, put it on a line of its own; if it is text, put it in backticks',
      range,
    });
  }
  return !isText;
}

function endsParam(name: string, current: Section): boolean {
  return PARAM_TAGS.includes(current.name) && isKnownTag(name);
}

export function splitSections(comment: string): {
  sections: Section[];
  warnings: TagWarning[];
} {
  let current: Section = { name: '', text: '', inline: false };
  const sections = [current];
  const warnings: TagWarning[] = [];
  let isInCodeFence = false;
  let lineStart = 0;
  for (const line of splitLines(comment)) {
    lineStart = comment.indexOf(line, lineStart);
    if (line.split('```').length % 2 === 0) isInCodeFence = !isInCodeFence;
    let consumed = 0;
    for (const { 0: whole, 1: name, index } of isInCodeFence ? [] : line.matchAll(MENTION)) {
      const before = line.slice(0, index);
      const inline = !!before.trim();
      if (!name || (current.name === 'example' && inline)) continue;
      const [after = ''] = line.slice(index + whole.length).split(/\s@[A-Za-z]/);
      current.text += line.slice(consumed, index);
      consumed = index;
      const range = { start: lineStart + index, end: lineStart + index + whole.length };
      if (!startsTag({ name, before, words: after.match(/\S+/g) ?? [], range }, current, warnings))
        continue;
      current = { name, text: '', inline, range };
      sections.push(current);
      consumed += whole.length;
    }
    current.text += `${line.slice(consumed)}\n`;
    lineStart += line.length;
  }
  return { sections, warnings };
}
