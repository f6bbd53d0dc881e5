// What can be completed where, as tables that every shell's script walks the same way.
import { choiceWords } from '@zeroarg/compiler';
import { type Line, namedBy, type Param, type WordType } from '@zeroarg/runtime';
import { subcommandsOf } from './load.js';

/** What one word may be. */
export interface Offer {
  choices: string[];
  path?: 'file' | 'directory';
}

export interface Candidate {
  word: string;
  about: string;
}

/** A row applies where the state's number, a space, and the word at hand make one of its keys. */
export interface Row<T> {
  keys: string[];
  result: T;
}

/** A state is a command, by its index in `states`. An offer goes by its index in `offers`. */
export interface CompletionModel {
  name: string;
  /** Starts the names of the script's functions. */
  prefix: string;
  states: {
    commands: Candidate[];
    options: Candidate[];
    positionals: number[];
    repeats?: number;
  }[];
  /** From a command's name to its state. */
  commands: Row<number>[];
  /** From an option to the offers for the words after it. */
  takes: Row<number[]>[];
  /** From an option to the offer for what follows its `=`. */
  attached: Row<number>[];
  offers: Offer[];
}

function summary(about = ''): string {
  return about.split('\n')[0] ?? '';
}

export function completionModel(lines: [Line, ...Line[]]): CompletionModel {
  const { name } = lines[0].program.schema;
  const prefix = `_${name.replace(/[^a-z\d]/gi, (char) => `_${char.charCodeAt(0).toString(16)}`)}_complete`;
  const model: CompletionModel = {
    name,
    prefix,
    states: [],
    commands: [],
    takes: [],
    attached: [],
    offers: [],
  };
  const offerIds = new Map<string, number>();
  const offerFor = (type: WordType, { path, keyType }: Param): number => {
    const booleans = type.accepts.some(({ kind }) => kind === 'boolean') ? ['true', 'false'] : [];
    const choices = [...choiceWords(type), ...booleans].filter((word) => /^\P{Cc}+$/u.test(word));
    const offer: Offer = keyType ? { choices: [] } : { choices, path };
    const id = offerIds.get(JSON.stringify(offer)) ?? model.offers.push(offer) - 1;
    offerIds.set(JSON.stringify(offer), id);
    return id;
  };
  const offersFor = (param: Param): number[] => param.words.map((type) => offerFor(type, param));
  const stateOf = new Map(lines.map((line, state) => [namedBy(line), state]));

  lines.forEach((line, state) => {
    const keys = (words: string[]): string[] => words.map((word) => `${state} ${word}`);
    const subcommands = subcommandsOf(namedBy(line));
    for (const command of subcommands) {
      model.commands.push({
        keys: keys([command.name, ...(command.aliases ?? [])]),
        result: stateOf.get(command) ?? 0,
      });
    }

    const options: Candidate[] = [];
    for (const param of new Set(
      Object.values(line.spellings).flatMap((spelling) => spelling?.param ?? []),
    )) {
      const owned = (names: string[] = []): string[] =>
        names.filter((each) => line.spellings[each]?.param === param);
      const offers = offersFor(param);
      const [first] = offers;
      if (!param.flag) model.takes.push({ keys: keys(owned(param.spellings)), result: offers });
      if (first !== undefined)
        model.attached.push({ keys: keys(owned(param.spellings)), result: first });
      // The names that help shows, and not every spelling that is accepted.
      const shown = param.label
        ? (param.label.match(/(?<=^|, )-[^\s,[]+/g) ?? [])
        : owned(param.spellings);
      if (!param.hidden)
        options.push(...shown.map((word) => ({ word, about: summary(param.about) })));
    }

    const { positionals = [] } = line.target;
    const variadic = positionals.findIndex(({ collect }) => collect);
    const list = positionals[variadic];
    model.states.push({
      commands: subcommands
        .filter(({ hidden }) => !hidden)
        .map((command) => ({ word: command.name, about: summary(command.about) })),
      options,
      positionals: (list ? positionals.slice(0, variadic) : positionals).flatMap(offersFor),
      repeats: list && offersFor(list)[0],
    });
  });
  return model;
}
