// Programs written for zeroarg 1.0. They ran on yargs, which refused no word that it did not know.
import { roomIn } from '../bind/measures.js';
import type { NodePart } from '../node/stages.js';
import { setOwn } from '../portable/objects.js';
import { prepareWith } from '../program/dialect.js';
import type { Token } from '../scan/backend.js';
import type { Bound, Line, Part } from '../stages.js';
import { yargsDialect } from './yargs/backend.js';
import { detailed, looksLikeNumber } from './yargs/parser.js';

function guess(word: string): string | number {
  return looksLikeNumber(word) && Math.abs(Number(word)) <= Number.MAX_SAFE_INTEGER
    ? Number(word)
    : word;
}

/** What yargs makes of options that nobody declared. */
function undeclared(tokens: Token[]): object {
  const uses = new Map<string, unknown[]>();
  for (const {
    option = '',
    values: [word],
  } of tokens) {
    const negated = word === undefined ? /^--no-(.+)/.exec(option)?.[1] : undefined;
    const name = negated ?? option.replace(/^--?/, '');
    const values = uses.get(name) ?? [];
    values.push(word === undefined ? !negated : guess(word));
    uses.set(name, values);
  }
  const configObjects = [...uses].map(([name, values]) => ({
    [name]: values.length > 1 ? values : values[0],
  }));
  return detailed([], { configObjects }).argv;
}

/** Takes off the line what the function did not declare, and hands it over in the options. */
const lenient: Part = (inner) => ({
  select: (words, program) => inner.select(words[0] === 'run' ? words.slice(1) : words, program),
  bind(line: Line): Bound {
    const { positionals = [], options } = line.target;
    const room = roomIn(positionals);
    const spare = line.tokens.filter(({ option }) => option === undefined).slice(room);
    const unknown = line.tokens.filter(
      ({ option }) =>
        option !== undefined && !line.spellings[option] && !/^--?_($|\.)/.test(option),
    );
    const taken = new Set([...spare, ...unknown]);
    const bound = inner.bind({ ...line, tokens: line.tokens.filter((token) => !taken.has(token)) });
    const object: unknown = options && bound.args.at(-1);
    if (typeof object !== 'object' || !object) return bound;
    // A declared option has its type, which a word that nobody checked must not get around.
    const declared = new Set(options?.params.map(({ key }) => key.split('.')[0]));
    const extras = {
      ...undeclared(unknown),
      _: spare.map(({ values: [word = ''] }) => guess(word)),
    };
    for (const [key, value] of Object.entries(extras))
      if (!declared.has(key)) setOwn(object, key, value);
    // An empty one is there to be read, but adds nothing to what the function may print or pass on.
    if (!spare.length && !declared.has('_'))
      Object.defineProperty(object, '_', { enumerable: false });
    return bound;
  },
});

export const classic: NodePart = (inner) => ({
  prepare(program) {
    if (!program.schema.classic) return inner.prepare(program);
    const { settings } = program;
    const { parts, split } = yargsDialect({});
    const spoken = {
      ...program,
      settings: { ...settings, backend: settings.backend ?? { split } },
    };
    return prepareWith([...(settings.backend ? [] : parts), lenient], spoken, inner);
  },
  // The result was never printed.
  call: (thunk, bound, run) =>
    inner.call(
      thunk,
      bound,
      bound.line.program.schema.classic ? { ...run, stages: { ...run.stages, print() {} } } : run,
    ),
});
