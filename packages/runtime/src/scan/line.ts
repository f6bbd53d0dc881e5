import type { Command, Param } from '../schema.js';
import type { Context, Line } from '../stages.js';

/** The options in force: the command's own, then the global ones. */
export function optionsOf({ target, context }: Line): Param[] {
  return (target.options?.params ?? []).concat(context.schema.globals?.params ?? []);
}

function split(line: Line): void {
  line.spellings = Object.create(null);
  // The author's names come last, so they replace the built-in ones.
  for (const param of line.context.builtins.concat(optionsOf(line))) {
    const words = param.flag ? 0 : param.words.length;
    for (const name of param.spellings ?? []) line.spellings[name] = { param, words };
    for (const name of param.negations ?? []) {
      line.spellings[name] = { param, words: 0, negated: true };
    }
  }
  line.tokens = line.context.backend.split(line.words, line.spellings);
}

/** Finds the command and splits the words. It refuses nothing, so that help can come first. */
export function readLine(words: readonly string[], context: Context): Line {
  const { schema, features } = context;
  const line: Line = {
    context,
    trail: [schema],
    target: schema,
    keys: schema.keys ?? [],
    words: words.slice(schema.classic && words[0] === 'run' ? 1 : 0),
    spellings: {},
    tokens: [],
  };
  if (schema.commands) features.commands?.select(line, split);
  else split(line);
  return line;
}

/** `help` or `version`, where the line asks for one. */
export function requestIn({ context, tokens, spellings }: Line): string | undefined {
  return context.builtins.find((builtin) =>
    // `-host` is a mistake, not `-h` with more letters.
    tokens.some(
      ({ option = '', index }, at) =>
        spellings[option]?.param === builtin &&
        (tokens[at + 1]?.index !== index || spellings[tokens[at + 1]?.option ?? '']),
    ),
  )?.key;
}

/** The last command that was named, or the program. */
export function namedBy({ trail, target }: Line): Command {
  return trail[trail.length - 1] ?? target;
}

/** The program and its named commands, as the user would type them. */
export function commandPath({ trail }: Line): string {
  return trail.map(({ name }) => name).join(' ');
}
