// A command's option that has a global one's spelling has it after the command.
import { flatten } from '../portable/lists.js';
import type { OptionSet, Param, Schema } from '../schema.js';
import type { Line, Part, Place, Program } from '../stages.js';
import { copyOf } from './line.js';

declare module '../stages.js' {
  interface Program {
    /** From the scan that took these spellings from the global options, for each overload's own scan. */
    readonly reuse?: { readonly shared: string[]; readonly globals: OptionSet };
  }
}

/** Tells a global option apart, in messages too. */
const GLOBAL = ' (global)';

function namesIn(set: OptionSet | undefined): string[] {
  return flatten(
    (set?.params ?? []).map(({ spellings = [], negations = [] }) => [...spellings, ...negations]),
  );
}

export function sharedSpellings(options: OptionSet | undefined, { globals }: Schema): string[] {
  const global = namesIn(globals);
  return global.length ? namesIn(options).filter((name) => global.includes(name)) : [];
}

function without(shared: string[], set: OptionSet | undefined): OptionSet | undefined {
  const isKept = (name: string): boolean => !shared.includes(name);
  const change = (param: Param): Param => ({
    ...param,
    spellings: param.spellings?.filter(isKept),
    negations: param.negations?.filter(isKept),
  });
  return set && { ...set, params: set.params.map(change) };
}

/** In the command's help, a global option shows the names that still work after the command. */
function relabelled(param: Param, shared: string[]): Param {
  const [, names = '', value = ''] = /^((?:[^ [,]+, )*[^ [,]+)(.*)$/.exec(param.label) ?? [];
  const kept = names.split(', ').filter((name) => !shared.includes(name));
  const name = shared.includes(param.name) ? param.name + GLOBAL : param.name;
  return kept.length
    ? { ...param, name, label: kept.join(', ') + value }
    : { ...param, name, notes: [...(param.notes ?? []), 'before the command'] };
}

export const reusedSpellings: Part = (inner) => ({
  scan(place, words): Line {
    const { program, target, start = 0 } = place;
    const { shared, globals } = program.reuse ?? {
      shared: sharedSpellings(target.options, program.schema),
      globals: program.schema.globals,
    };
    if (!shared.length || !globals) return inner.scan(place, words);
    const withGlobals = (set: OptionSet | undefined): Program => ({
      ...program,
      schema: { ...program.schema, globals: set },
    });
    const forGlobals: Place = {
      ...place,
      program: withGlobals(globals),
      target: { ...target, options: without(shared, target.options) },
    };
    const before = inner.scan(forGlobals, words.slice(0, start));
    if (start === Infinity) return before;

    const own = without(shared, {
      ...globals,
      params: globals.params.map((param) => relabelled(param, shared)),
    });
    const after = inner.scan(
      { ...place, program: { ...withGlobals(own), reuse: { shared, globals } } },
      words.slice(start),
    );
    const spellings = copyOf(after.spellings);
    const early = before.tokens.map((token) => {
      const spelling = before.spellings[token.option ?? ''];
      const param = spelling && own?.params[globals.params.indexOf(spelling.param)];
      if (!spelling || !param) return token;
      const option = token.option + GLOBAL;
      spellings[option] = { ...spelling, param };
      return { ...token, option };
    });
    const late = after.tokens.map((token) => ({ ...token, index: token.index + start }));
    return { ...after, words, spellings, tokens: [...early, ...late], end: after.end + start };
  },
});
