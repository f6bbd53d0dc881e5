// The registry of every tag that zeroarg reads. rule.ts explains the fields of an entry.
import { isOption } from '../model/param-name.js';
import { parseSpelling, parseSpellings } from '../support/names.js';
import { oneLine } from '../support/plain-text.js';
import { isFileInput } from '../values/queries.js';
import { addLimits, boundRule, itemCountRule } from './limit-rules.js';
import * as types from './requirements.js';
import type { TagRule } from './rule.js';
import {
  matchesPattern,
  parsePlaceholders,
  parseQuestion,
  parseSeparator,
  parseValidPattern,
  parseVariableName,
} from './tag-text.js';

/** Tags are applied, and their notes are listed in help, in this order. */
const TAGS = {
  default: {
    target: 'value',
    takes: 'phrase',
    // A library's nested object often has a `@default` that only describes it.
    onObject: 'allow',
    describesWhole: true,
    ignoredOnLibraryAlias: true,
  },
  requires: {
    target: 'value',
    takes: 'list',
    synonyms: ['implies'],
    describesWhole: true,
    relation: { field: 'requires', title: 'requires' },
  },
  conflicts: {
    target: 'value',
    takes: 'list',
    describesWhole: true,
    relation: { field: 'conflicts', title: 'conflicts with' },
  },
  json: { target: 'value', takes: 'nothing' },

  // Limits on the value.
  integer: {
    target: 'value',
    takes: 'nothing',
    isLimit: true,
    appliesTo: types.NUMERIC,
    applyToValue: (_, value) => addLimits(value, { integer: true }),
    constraint: { on: ['number'], passes: (value) => Number.isInteger(value) },
  },
  minimum: boundRule('minimum'),
  maximum: boundRule('maximum'),
  minItems: itemCountRule('minItems'),
  maxItems: itemCountRule('maxItems'),
  pattern: {
    target: 'value',
    takes: 'phrase',
    synonyms: ['regex', 'regexp'],
    isLimit: true,
    appliesTo: types.TEXT,
    validText: { needs: 'a regular expression with no flags', example: '^[a-z]+$' },
    applyToValue(text, value) {
      const pattern = parseValidPattern(text);
      return pattern ? addLimits(value, { pattern }) : undefined;
    },
    constraint: { on: ['string'], passes: matchesPattern },
  },

  // How the param is typed, and how help shows it.
  count: {
    target: 'value',
    takes: 'nothing',
    describesWhole: true,
    appliesTo: types.NUMBER_OPTION,
    applyToValue: () => ({ count: true }),
  },
  separator: {
    target: 'value',
    appliesTo: types.COLLECTION,
    validText: { needs: "the text to split at (without '=' for a record)", example: ',' },
    applyToValue(text, { keyType }) {
      const separator = parseSeparator(text);
      return separator && !(keyType && separator.includes('=')) ? { separator } : undefined;
    },
    note: ({ separator }) => separator && `separated by '${separator}'`,
  },
  greedy: {
    target: 'value',
    takes: 'nothing',
    describesWhole: true,
    appliesTo: types.LIST_OR_FLAG_OPTION,
    applyToParam: () => ({ greedy: true }),
  },
  passthrough: {
    target: 'value',
    takes: 'nothing',
    describesWhole: true,
    appliesTo: types.LIST_POSITIONAL,
    applyToParam: () => ({ passthrough: true }),
  },
  unknown: {
    target: 'value',
    takes: 'nothing',
    describesWhole: true,
    appliesTo: types.STRING_ARRAY,
    applyToParam: (_, param) => ({ unknown: true, ...(isOption(param) && { hidden: true }) }),
  },
  negation: {
    target: 'value',
    takes: 'list',
    repeats: true,
    describesWhole: true,
    appliesTo: types.NEGATABLE_OPTION,
    validText: { needs: 'a name', example: 'ltr' },
    applyToParam(text, { negations = [] }) {
      const spellings = parseSpellings(text);
      return spellings && { negations: [...negations, ...spellings] };
    },
  },
  rename: {
    target: 'value',
    describesWhole: true,
    validText: { needs: 'one name', example: 'outDir' },
    applyToParam(text, { kind }) {
      const spelling = parseSpelling(text);
      if (!spelling || kind === 'after-dashes') return undefined;
      return { mainName: kind === 'option' ? spelling : text };
    },
  },
  placeholder: {
    target: 'value',
    takes: 'list',
    synonyms: ['metavar'],
    appliesTo: types.TAKES_A_WORD,
    validText: { needs: 'a name, or one for each word of a tuple', example: 'DIR' },
    applyToParam(text, { words }) {
      const placeholders = parsePlaceholders(text, words.length);
      return placeholders && { placeholders };
    },
  },
  group: {
    target: 'value',
    takes: 'phrase',
    hasOtherMeaning: true,
    onObject: 'inherit-nested',
    describesWhole: true,
    ignoredOnLibraryAlias: true,
    validText: { needs: 'a title', example: 'Network' },
    applyToParam: (text) => (text ? { group: oneLine(text) } : undefined),
  },

  // Files, and sources of the value other than the command line.
  env: {
    target: 'value',
    repeats: true,
    synonyms: ['environment'],
    describesWhole: true,
    validText: { needs: "a variable's name", example: 'APP_PORT' },
    applyToParam(text, { env = [] }) {
      const variable = parseVariableName(text);
      return variable ? { env: [...env, variable] } : undefined;
    },
  },
  config: {
    target: 'value',
    takes: 'nothing',
    describesWhole: true,
    appliesTo: types.SINGLE_TEXT,
    applyToParam: () => ({ config: true, path: 'file' }),
  },
  secret: {
    target: 'value',
    takes: 'nothing',
    onObject: 'inherit',
    applyToParam: () => ({ secret: true }),
  },
  directory: {
    target: 'value',
    takes: 'nothing',
    synonyms: ['folder'],
    appliesTo: types.TEXT,
    applyToParam: () => ({ path: 'directory' }),
  },
  file: {
    target: 'value',
    takes: 'nothing',
    hasOtherMeaning: true,
    appliesTo: types.TEXT,
    applyToParam: () => ({ path: 'file' }),
  },
  // Must come after the tags that set `path`.
  exists: {
    target: 'value',
    takes: 'nothing',
    appliesTo: types.PATH,
    applyToParam: () => ({ exists: true }),
    note: ({ exists }) => exists && 'must exist',
  },
  stdin: {
    target: 'value',
    takes: 'nothing',
    appliesTo: types.READABLE_FROM_STDIN,
    applyToParam: () => ({ stdin: true }),
    note(param) {
      if (param.stdin) return "reads stdin for '-', or where it is piped";
      return isFileInput(param) ? "reads stdin for '-'" : undefined;
    },
  },
  prompt: {
    target: 'value',
    applyToParam: (text) => ({ prompt: parseQuestion(text) ?? true }),
    note: ({ prompt }) => (prompt ? 'asked for if missing' : undefined),
  },
  // TSDoc's name for `@default`. The comment parser renames it.
  defaultValue: { target: 'value', takes: 'phrase', onObject: 'allow' },

  // Tags that a command can have.
  alias: { target: 'both', takes: 'list', synonyms: ['short'] },
  hidden: {
    target: 'both',
    takes: 'nothing',
    synonyms: ['hide'],
    onObject: 'inherit-nested',
    perOverload: true,
  },
  deprecated: { target: 'both', takes: 'phrase', onObject: 'inherit-nested', perOverload: true },
  epilog: { target: 'command', takes: 'phrase', synonyms: ['epilogue'] },
  example: { target: 'command', isStandard: true, isSuggested: true },
  ignore: { target: 'command', isStandard: true, isSuggested: true, excludesCommand: true },
  internal: { target: 'command', isStandard: true, excludesCommand: true },
  private: { target: 'command', isStandard: true, excludesCommand: true },

  // The sections of a comment.
  param: { target: 'comment', isStandard: true, section: 'param' },
  arg: { target: 'comment', isStandard: true, section: 'param' },
  argument: { target: 'comment', isStandard: true, section: 'param' },
  property: { target: 'comment', isStandard: true, section: 'param' },
  prop: { target: 'comment', isStandard: true, section: 'param' },
  description: { target: 'comment', isStandard: true, section: 'description' },
  remarks: { target: 'comment', isStandard: true, section: 'description' },
} satisfies Record<string, TagRule>;

export type TagName = keyof typeof TAGS;

export const TAG_RULES: Record<TagName, TagRule> = TAGS;

/** Each tag, with the tags that cannot be on the same param. */
export const TAG_CLASHES: [TagName, TagName[]][] = [
  // Words that are passed on stay as they were typed.
  ['passthrough', ['separator']],
  // An `@unknown` list also passes words on, and has no name that a user could type.
  ['unknown', ['separator', 'greedy', 'alias', 'rename', 'negation']],
  // A config file is read before any question is asked.
  ['prompt', ['config', 'count', 'unknown']],
  // `@stdin` gives the text itself, where these tags expect a path.
  ['stdin', ['config', 'directory', 'exists']],
];

/**
 * The tags that do nothing under `parser()`, which has no process, in the order of their warnings.
 */
export const TAGS_THAT_NEED_A_PROCESS = ['stdin', 'prompt', 'exists'] satisfies TagName[];

function isTagName(name: string): name is TagName {
  return Object.hasOwn(TAGS, name);
}

/** Returns the rule for a name that an author wrote, if zeroarg reads that tag. */
export function findTagRule(name: string): TagRule | undefined {
  return isTagName(name) ? TAG_RULES[name] : undefined;
}

/** Lists the tags whose rule passes a test, in the registry's order. */
export function tagsWhere(test: (rule: TagRule) => unknown): TagName[] {
  return Object.keys(TAGS)
    .filter(isTagName)
    .filter((name) => test(TAG_RULES[name]));
}
