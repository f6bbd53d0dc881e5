// What can be completed where, as tables that every shell's script walks the same way.
import { flatten, unique } from '../portable/lists.js';
import { valuesOf } from '../portable/objects.js';
import { namedBy } from '../scan/line.js';
import type { Described, Param } from '../schema.js';
import type { Line } from '../stages.js';
import { subcommandsOf } from './command-lines.js';
import { type Offer, offersFor } from './offers.js';
import { appetiteOf, shownNames } from './options.js';
import { passthroughOf, placesOf } from './positionals.js';

/** The offers for some words in a row. One word's are their numbers, joined by commas. */
export interface Queue {
  readonly places: string[];
}

export type Cell = string | number | string[] | Queue | undefined;

/** Looking up one of its keys sets these variables of the script. */
export interface Row {
  readonly keys: string[];
  readonly sets: Readonly<Record<string, Cell>>;
}

/** A state is a command, by its number. */
export interface CompletionModel {
  readonly name: string;
  /** Starts the names of the script's functions. */
  readonly prefix: string;
  /** By a state: its `Places`, and where `@passthrough` begins. */
  readonly states: Row[];
  /** By a state and a command's name: the next `state`. */
  readonly commands: Row[];
  /** By a state and a spelling: its `Appetite`, and the offer for a value that is `attached`. */
  readonly options: Row[];
  /** By a state and `commands` or `options`: their `names` and `abouts`. */
  readonly listings: Row[];
  /** By its number: an `Offer`. */
  readonly offers: Row[];
}

function listing(key: string, entries: [name: string, described: Described][]): Row[] {
  const names = entries.map(([name]) => name);
  const abouts = entries.map(([, { about = '' }]) => about.split('\n')[0] ?? '');
  return entries.length ? [{ keys: [key], sets: { names, abouts } }] : [];
}

/** Rows that set the same become one, which keeps a script short. */
function merged(rows: Row[]): Row[] {
  const bySets: Record<string, Row> = {};
  for (const { keys, sets } of rows)
    (bySets[JSON.stringify(sets)] ??= { keys: [], sets }).keys.push(...keys);
  return valuesOf(bySets).filter(({ keys }) => keys.length);
}

class Tables {
  readonly offers: Row[] = [];
  private readonly offerNumbers: Record<string, number> = {};

  constructor(private readonly completeKeys: readonly string[]) {}

  private offersFor(param: Param): Offer[] {
    return offersFor(param, this.completeKeys);
  }

  private numberOf(offer: Offer): number {
    const { offers } = this;
    return (this.offerNumbers[JSON.stringify(offer)] ??=
      offers.push({ keys: [String(offers.length)], sets: offer }) - 1);
  }

  private queueOf(places: (Offer | Offer[])[] = []): Queue | undefined {
    const numbered = places.map((place) =>
      unique((Array.isArray(place) ? place : [place]).map((offer) => this.numberOf(offer))),
    );
    return places.length ? { places: numbered.map((numbers) => numbers.join(',')) } : undefined;
  }

  state({ target }: Line, state: number): Row {
    const { slots, repeats } = placesOf(target, (param) => this.offersFor(param));
    const sets = { slots: this.queueOf(slots), repeats: this.queueOf(repeats) };
    return { keys: [String(state)], sets: { ...sets, ...passthroughOf(target) } };
  }

  option(param: Param, owned: string[], line: Line, state: number): Row[] {
    const keyOf = (name: string): string => `${state} ${name}`;
    const isNegation = (name: string): boolean => !!line.spellings[name]?.negated;
    const names = owned.filter((name) => !isNegation(name));
    const offers = this.offersFor(param);
    const { queue, maybe, again } = names[0] ? appetiteOf(param, names[0], offers, line) : {};
    const sets = {
      attached: offers[0] && this.numberOf(offers[0]),
      queue: this.queueOf(queue),
      maybe: maybe && this.numberOf(maybe),
      again: this.queueOf(again),
    };
    return [
      { keys: names.map(keyOf), sets },
      { keys: owned.filter(isNegation).map(keyOf), sets: {} },
    ];
  }
}

/** Each option in force, with the spellings that no other has taken from it. */
function optionsIn({ spellings }: Line): [Param, string[]][] {
  const params = unique(flatten(valuesOf(spellings).map((each) => (each ? [each.param] : []))));
  return params.map((param) => [
    param,
    [...(param.spellings ?? []), ...(param.negations ?? [])].filter(
      (name) => spellings[name]?.param === param,
    ),
  ]);
}

function commandRows(line: Line, state: number, lines: Line[]): Row[] {
  const rows = subcommandsOf(namedBy(line)).map((command) => ({
    keys: [command.name, ...(command.aliases ?? [])].map((name) => `${state} ${name}`),
    sets: { state: lines.findIndex((each) => namedBy(each) === command) },
  }));
  // `help` leads nowhere, so that a command can follow it. The first row that has a key wins.
  const hasHelp = rows.length && !line.target.positionals;
  return [...rows, ...(hasHelp ? [{ keys: [`${state} help`], sets: { state } }] : [])];
}

function listingRows(line: Line, state: number): Row[] {
  const commands = subcommandsOf(namedBy(line)).filter(({ hidden }) => !hidden);
  const options = optionsIn(line).map(([param, owned]) =>
    shownNames(param, owned).map((name): [string, Param] => [name, param]),
  );
  return [
    ...listing(
      `${state} commands`,
      commands.map((command) => [command.name, command]),
    ),
    ...listing(`${state} options`, flatten(options)),
  ];
}

export function completionModel(lines: [Line, ...Line[]]): CompletionModel {
  const { schema, completeKeys = [] } = lines[0].program;
  const { name } = schema;
  const tables = new Tables(completeKeys);
  const optionRows = (line: Line, state: number): Row[] =>
    flatten(optionsIn(line).map(([param, owned]) => tables.option(param, owned, line, state)));
  return {
    name,
    prefix: `_${name.replace(/[^a-z\d]/gi, (char) => `_${char.charCodeAt(0).toString(16)}`)}_complete`,
    states: lines.map((line, state) => tables.state(line, state)),
    commands: flatten(lines.map((line, state) => commandRows(line, state, lines))),
    options: merged(flatten(lines.map(optionRows))),
    listings: merged(flatten(lines.map(listingRows))),
    offers: tables.offers,
  };
}
