// Cuts a doc comment at its tags. An `@word` may also be part of a sentence, or of a tag's value.
import type { DiagnosticMessage } from '../signature/signature.js';
import {
  BARE_TAGS,
  DESCRIPTION_TAGS,
  isKnownTag,
  suggestTag,
  OUR_TAGS,
  PARAM_TAGS,
} from './tag-names.js';

/** A tag and its text. The description has no name. */
export interface Section {
  name: string;
  text: string;
  /** It shares its line with the text before it. */
  inline: boolean;
}

/** An `@word`, with what stands before and after it on its line. */
interface Mention {
  name: string;
  before: string;
  /** The words up to the next `@word`. */
  words: string[];
}

/** Code spans, braces and quotes hide what is in them. */
const MENTION =
  /`[^`]*`|\{[^}]*\}|(?<![^\s=[])(?:"[^"]*"|'[^']*')(?!\w)|(?<!\S)@([A-Za-z][\w-]*)(?=[\s{]|$)/g;
const HOLD_SENTENCES = ['', ...PARAM_TAGS, ...DESCRIPTION_TAGS];
/** These end a sentence, though they are not ours. */
const ALSO_IN_MID_LINE = [...PARAM_TAGS, 'example', 'return', 'returns'];
/** After these, any number of words is no sign that a sentence goes on. */
const TAKE_PHRASES = ['default', 'defaultValue', 'deprecated', 'group', 'pattern', 'epilog'];
const TAKE_LISTS = ['alias', 'requires', 'conflicts', 'negation', 'placeholder'];

function linesOf(comment: string): string[] {
  return comment
    .replace(/^\/\*\*|\*+\/$/g, '')
    .split(/\r\n|\r|\n/)
    .map((raw, index) => (index ? raw.replace(/^\s*\* ?/, '') : raw.trimStart()).trimEnd());
}

/** "the @default value", or "no @count of it". */
function isNoun({ name, before, words }: Mention): boolean {
  const followsArticle =
    /(^|\s)([Tt]he|[Ii]ts|[Aa]n)\s+$/.test(before) || (/\sa\s+$/.test(before) && words.length > 1);
  return words.length > 0 && (followsArticle || BARE_TAGS.includes(name));
}

/** "Set @env to a name": more words than the tag takes, and no sentence ended before it. */
function runsOn({ name, before, words }: Mention): boolean {
  if (TAKE_PHRASES.includes(name) || !/\w\s+$/.test(before)) return false;
  return TAKE_LISTS.includes(name)
    ? words.filter((word) => !/,$|^-/.test(word)).length > 2
    : words.length > 1;
}

/** At the start of a line, `@someone` may go on with the text, where `@someTag` does not. */
function continuesText({ name, before, words }: Mention, { name: open, text }: Section): boolean {
  const isUnfinished = /[\w,:]\n\s*$/.test(text);
  if (suggestTag(name) || /^[a-z]+[A-Z]|^(ts|eslint)-/.test(name)) return false;
  if (PARAM_TAGS.includes(open)) return before.length > 1;
  return HOLD_SENTENCES.includes(open) && (words.length > 0 || isUnfinished);
}

function startsTag(mention: Mention, open: Section, doubts: DiagnosticMessage[]): boolean {
  const { name, before } = mention;
  const isOurs = OUR_TAGS.includes(name);
  const meant = suggestTag(name);
  const startsLine = !before.trim();
  const inSentence = HOLD_SENTENCES.includes(open.name);
  // As in `@default @latest`.
  const isValue = TAKE_PHRASES.includes(open.name) && !startsLine && !open.text.trim();
  if (isValue && !isKnownTag(name) && !mention.words.length) return false;
  if (meant) {
    doubts.push({
      message: `@${name} is not a tag that zeroarg reads`,
      fix: `write @${meant}; if it is text, put it in backticks`,
    });
  }
  if (startsLine) return isKnownTag(name) || !continuesText(mention, open);
  if (!isOurs) return !inSentence || ALSO_IN_MID_LINE.includes(name) || endsParam(name, open);

  const isText = (inSentence || open.name === 'deprecated') && isNoun(mention);
  if (isText || (inSentence && runsOn(mention))) {
    doubts.push({
      message: `@${name} stands in mid-sentence, and is read as ${isText ? 'text' : 'a tag'}`,
      fix: 'put a tag on a line of its own, and a mention of one in backticks',
    });
  }
  return !isText;
}

function endsParam(name: string, open: Section): boolean {
  return PARAM_TAGS.includes(open.name) && isKnownTag(name);
}

export function splitSections(comment: string): {
  sections: Section[];
  doubts: DiagnosticMessage[];
} {
  let open: Section = { name: '', text: '', inline: false };
  const sections = [open];
  const doubts: DiagnosticMessage[] = [];
  let fenced = false;
  for (const line of linesOf(comment)) {
    if (line.split('```').length % 2 === 0) fenced = !fenced;
    let taken = 0;
    for (const { 0: whole, 1: name, index } of fenced ? [] : line.matchAll(MENTION)) {
      const before = line.slice(0, index);
      const inline = !!before.trim();
      if (!name || (open.name === 'example' && inline)) continue;
      const [after = ''] = line.slice(index + whole.length).split(/\s@[A-Za-z]/);
      open.text += line.slice(taken, index);
      taken = index;
      if (!startsTag({ name, before, words: after.match(/\S+/g) ?? [] }, open, doubts)) continue;
      open = { name, text: '', inline };
      sections.push(open);
      taken += whole.length;
    }
    open.text += `${line.slice(taken)}\n`;
  }
  return { sections, doubts };
}
