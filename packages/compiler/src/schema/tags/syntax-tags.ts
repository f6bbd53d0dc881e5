// The rules for tags that change how an option is typed, or how help shows it.
import { type Param, withDashes } from '@zeroarg/runtime';
import { isSpellable, withoutDashes, wordsIn } from '../support/names.js';
import type { TagRule } from './registry.js';
import { switchesOf } from '../values/plan-value.js';
import { acceptsKind } from '../values/word-type.js';

/** A name as a tag writes it. One dash is kept, as in `-ws`; else its length decides. */
export function spellingOf(word: string): string | undefined {
  const name = withoutDashes(word);
  if (!isSpellable(name)) return undefined;
  return word === `-${name}` ? word : withDashes(name);
}

const isOptionName = ({ name }: Param): boolean => name.startsWith('-');

export const LINE_RULES: Record<string, TagRule> = {
  greedy: {
    bare: true,
    on: {
      needs: 'an option that is a list or may be true',
      fits: (value, isOption) => isOption && (!!value.collect || switchesOf(value).on),
    },
    param: () => ({ greedy: true }),
  },
  passthrough: {
    bare: true,
    on: {
      needs: 'an argument that is a list',
      fits: ({ collect, keyType, tuple }, isOption) => !isOption && !!collect && !keyType && !tuple,
    },
    param: () => ({ passthrough: true }),
  },
  unknown: {
    bare: true,
    on: {
      needs: 'an array of strings',
      fits: ({ collect, words, tuple, lists, alone }) =>
        collect === 'array' &&
        !tuple &&
        !lists &&
        !alone &&
        words.every((type) => acceptsKind(type, 'string')),
    },
    param: (_, param) => ({ unknown: true, ...(isOptionName(param) && { hidden: true }) }),
  },
  negation: {
    repeats: true,
    on: {
      needs: 'an option that may be false',
      fits: (value, isOption) => isOption && switchesOf(value).off,
    },
    text: { needs: 'a name', example: 'ltr' },
    param(text, { negations = [] }): Partial<Param> | undefined {
      const names = wordsIn(text).map(spellingOf);
      return names.length && names.every((name) => name !== undefined)
        ? { negations: [...negations, ...names] }
        : undefined;
    },
  },
  rename: {
    text: { needs: 'one name', example: 'outDir' },
    param(text, param): Partial<Param> | undefined {
      const spelling = param.name !== '--' && spellingOf(text);
      return spelling ? { name: isOptionName(param) ? spelling : `<${text}>` } : undefined;
    },
  },
  placeholder: {
    on: {
      needs: 'a value to name',
      fits: (value, isOption) => !isOption || !(value.count ?? switchesOf(value).only),
    },
    text: { needs: 'a name, or one for each word of a tuple', example: 'DIR' },
    param(text, { words }): Partial<Param> | undefined {
      const names = text.replace(/[<>\p{Cc}]/gu, '').split(/\s+/);
      return names[0] && (names.length === 1 || names.length === words.length)
        ? { placeholders: names }
        : undefined;
    },
  },
};
