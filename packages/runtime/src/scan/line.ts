import { last } from '../portable/lists.js';
import type { Command, Param } from '../schema.js';
import type { Line, Place, Program, Spelling, Spellings } from '../stages.js';
import type { Token } from './backend.js';

/** The options in force: the command's own, then the global ones. */
export function optionsOf({ target, program }: Place): Param[] {
  return [...(target.options?.params ?? []), ...(program.schema.globals?.params ?? [])];
}

export function endOfOptions(words: readonly string[]): number {
  return words.concat('--').indexOf('--');
}

export function scan(place: Place, words: readonly string[]): Line {
  const { builtins, stages } = place.program;
  const spellings: Record<string, Spelling> = Object.create(null);
  // The author's names come last, so they replace the built-in ones.
  for (const param of [...builtins, ...optionsOf(place)]) {
    for (const name of param.spellings ?? [])
      spellings[name] = { param, words: param.flag ? 0 : param.words.length };
    for (const name of param.negations ?? []) spellings[name] = { param, words: 0, negated: true };
  }
  return {
    ...place,
    words,
    spellings,
    end: endOfOptions(words),
    tokens: stages.split(words, spellings, place),
  };
}

export function select(words: readonly string[], program: Program): Line {
  const { schema } = program;
  return program.stages.scan(
    { program, trail: [schema], target: schema, keys: schema.keys ?? [] },
    words,
  );
}

/** The token of the built-in option that the line asks for. Help comes before the others. */
export function requestIn({ program, tokens, spellings }: Line): Token | undefined {
  const asksFor = (builtin: Param): Token | undefined =>
    tokens.find(({ option = '', index }, at) => {
      const next = tokens[at + 1];
      // `-host` is a mistake, not `-h` with more letters.
      const startsMistake = next?.index === index && !spellings[next.option ?? ''];
      return spellings[option]?.param === builtin && !startsMistake;
    });
  return program.builtins.map(asksFor).find(Boolean);
}

/** The spelling of help that the author's options have left it. Long ones stand last. */
export function helpFlagOf({
  program: {
    builtins: [help],
  },
  spellings,
}: Line): string | undefined {
  return help?.spellings?.filter((name) => spellings[name]?.param === help).pop();
}

/** The last command that was named, or the program. */
export function namedBy({ trail, target }: Place): Command {
  return last(trail) ?? target;
}

/** The program and its named commands, as the user would type them. */
export function commandPath({ trail }: Place): string {
  return trail.map(({ name }) => name).join(' ');
}

/** A default command that has a name too, through `@alias`. */
export function isDefault({ keys }: Command): boolean {
  return !!keys?.every((key) => key === 'default');
}

/** A copy to add to. It has no prototype, since any word may be looked up in it. */
export function copyOf(spellings: Spellings): Record<string, Spelling | undefined> {
  return Object.assign(Object.create(null), spellings);
}
