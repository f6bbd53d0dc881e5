// The tags that have a value come from elsewhere than the command line.
import { type Param, takesJson, type Value } from '@zeroarg/runtime';
import { acceptsOf, isInput } from '../values/derived.js';
import { oneLine } from '../support/plain-text.js';
import type { TagRule } from './registry.js';

const takesText = (value: Value): boolean =>
  acceptsOf(value).some(({ kind }) => kind === 'string' || kind === 'template');

/** They come after the rules that set `path`. */
export const SOURCE_RULES: Record<string, TagRule> = {
  exists: {
    bare: true,
    on: { needs: '@file or @directory beside it', fits: (value: Partial<Param>) => !!value.path },
    param: () => ({ exists: true }),
    note: ({ exists }) => exists && 'must exist',
  },
  stdin: {
    bare: true,
    on: {
      needs: 'a string, bytes, a Readable, a JSON value or an AsyncIterable<string>',
      fits: (value) =>
        takesJson(value) || isInput(value) || (!value.collect && !value.tuple && takesText(value)),
    },
    param: () => ({ stdin: true }),
    note(param): string | undefined {
      if (param.stdin) return "reads stdin for '-', or where it is piped";
      return isInput(param) ? "reads stdin for '-'" : undefined;
    },
  },
  prompt: {
    param: (text) => ({ prompt: oneLine(text).replace(/^(['"])(.*)\1$/, '$2') || true }),
    note: ({ prompt }) => (prompt ? 'asked for if missing' : undefined),
  },
};
