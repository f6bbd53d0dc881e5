// Describes a program as lookup tables. Each shell's script holds these tables, and walks the typed
// words through them to find what can be completed at the cursor.
import { namedCommand } from '../pipeline/context.js';
import type { ParsedArgv } from '../pipeline/stages.js';
import { allSpellings } from '../schema/params.js';
import type { Described, Param } from '../schema/schema.js';
import { flatten, unique } from '../utils/arrays.js';
import { objectValues } from '../utils/objects.js';
import { reachableSubcommands } from './all-commands.js';
import { buildOffers, type Offer } from './offers.js';
import { findArity, visibleFlags } from './options.js';
import { passthroughRule, positionalOffers } from './positionals.js';

/** The offers for consecutive words. Each entry lists the offer ids for one word, such as `0,3`. */
export interface OfferQueue {
  readonly entries: string[];
}

export type ScriptValue = string | number | string[] | OfferQueue | undefined;

/** When a script looks up any of the `keys`, it sets the `variables`. */
export interface LookupRow {
  readonly keys: string[];
  readonly variables: Readonly<Record<string, ScriptValue>>;
}

/** A state is the number of the command that the words so far have named. The program is state 0. */
export interface CompletionModel {
  readonly name: string;
  /** Starts the names of the script's functions. */
  readonly prefix: string;
  /** The key `STATE` gives the command's `PositionalOffers` and its `PassthroughRule`. */
  readonly states: LookupRow[];
  /** The key `STATE SUBCOMMAND` gives the next `state`. */
  readonly commands: LookupRow[];
  /** The key `STATE FLAG` gives the `OptionArity`, and the offer for a value `attached` with `=`. */
  readonly options: LookupRow[];
  /** The keys `STATE commands` and `STATE options` give the `names` to list, and their `abouts`. */
  readonly listings: LookupRow[];
  /** An offer's id gives the `Offer`. */
  readonly offers: LookupRow[];
}

/** Builds the rows that refer to offers, and gives each distinct offer an id on the way. */
class RowBuilder {
  readonly offerRows: LookupRow[] = [];
  private readonly offerIds: Record<string, number> = {};

  constructor(private readonly completeKeys: readonly string[]) {}

  private offerId(offer: Offer): number {
    const { offerRows } = this;
    return (this.offerIds[JSON.stringify(offer)] ??=
      offerRows.push({ keys: [String(offerRows.length)], variables: offer }) - 1);
  }

  private toQueue(words: (Offer | Offer[])[] = []): OfferQueue | undefined {
    const entries = words.map((word) => {
      const offers = Array.isArray(word) ? word : [word];
      return unique(offers.map((offer) => this.offerId(offer))).join(',');
    });
    return entries.length ? { entries } : undefined;
  }

  stateRow({ command }: ParsedArgv, state: number): LookupRow {
    const { slots, repeats } = positionalOffers(command, (param) =>
      buildOffers(param, this.completeKeys),
    );
    const queues = { slots: this.toQueue(slots), repeats: this.toQueue(repeats) };
    return { keys: [String(state)], variables: { ...queues, ...passthroughRule(command) } };
  }

  optionRows({ param, spellings }: ActiveOption, argv: ParsedArgv, state: number): LookupRow[] {
    const toKey = (flag: string): string => `${state} ${flag}`;
    const isNegation = (flag: string): boolean => !!argv.spellings[flag]?.negated;
    const flags = spellings.filter((flag) => !isNegation(flag));
    const offers = buildOffers(param, this.completeKeys);
    const { queue, maybe, again } = flags[0] ? findArity(param, flags[0], offers, argv) : {};
    const variables = {
      attached: offers[0] && this.offerId(offers[0]),
      queue: this.toQueue(queue),
      maybe: maybe && this.offerId(maybe),
      again: this.toQueue(again),
    };
    return [
      { keys: flags.map(toKey), variables },
      { keys: spellings.filter(isNegation).map(toKey), variables: {} },
    ];
  }
}

interface ActiveOption {
  readonly param: Param;
  /** The option's spellings that no other option has taken. */
  readonly spellings: string[];
}

function listOptions({ spellings }: ParsedArgv): ActiveOption[] {
  const params = unique(flatten(objectValues(spellings).map((each) => (each ? [each.param] : []))));
  return params.map((param) => ({
    param,
    spellings: allSpellings(param).filter((flag) => spellings[flag]?.param === param),
  }));
}

function commandRows(argv: ParsedArgv, state: number, commands: ParsedArgv[]): LookupRow[] {
  const rows = reachableSubcommands(namedCommand(argv)).map((command) => ({
    keys: [command.name, ...(command.aliases ?? [])].map((name) => `${state} ${name}`),
    variables: { state: commands.findIndex((each) => namedCommand(each) === command) },
  }));
  // `help` keeps the state, so that a command's name is completed after it. This row comes last,
  // because the first matching row wins and the author may have a command named `help`.
  const hasHelp = rows.length && !argv.command.positionals;
  return [...rows, ...(hasHelp ? [{ keys: [`${state} help`], variables: { state } }] : [])];
}

function listingRow(key: string, entries: [name: string, described: Described][]): LookupRow[] {
  const names = entries.map(([name]) => name);
  const abouts = entries.map(([, { about = '' }]) => about.split('\n')[0] ?? '');
  return entries.length ? [{ keys: [key], variables: { names, abouts } }] : [];
}

function listingRows(argv: ParsedArgv, state: number): LookupRow[] {
  const commands = reachableSubcommands(namedCommand(argv))
    .filter(({ hidden }) => !hidden)
    .map((command): [string, Described] => [command.name, command]);
  const options = listOptions(argv).map(({ param, spellings }) =>
    visibleFlags(param, spellings).map((flag): [string, Described] => [flag, param]),
  );
  return [
    ...listingRow(`${state} commands`, commands),
    ...listingRow(`${state} options`, flatten(options)),
  ];
}

/** Joins the rows that set the same variables, which keeps a script short. */
function mergeEqualRows(rows: LookupRow[]): LookupRow[] {
  const merged: Record<string, LookupRow> = {};
  for (const { keys, variables } of rows)
    (merged[JSON.stringify(variables)] ??= { keys: [], variables }).keys.push(...keys);
  return objectValues(merged).filter(({ keys }) => keys.length);
}

/** Makes a name safe for a shell function without a risk of clashes: `my-cli` gives `my_2dcli`. */
function toIdentifier(name: string): string {
  return name.replace(/[^a-z\d]/gi, (char) => `_${char.charCodeAt(0).toString(16)}`);
}

export function completionModel(
  commands: [ParsedArgv, ...ParsedArgv[]],
  completeKeys: readonly string[],
): CompletionModel {
  const { name } = commands[0].program.schema;
  const builder = new RowBuilder(completeKeys);
  const optionRows = (argv: ParsedArgv, state: number): LookupRow[] =>
    flatten(listOptions(argv).map((option) => builder.optionRows(option, argv, state)));
  return {
    name,
    prefix: `_${toIdentifier(name)}_complete`,
    states: commands.map((argv, state) => builder.stateRow(argv, state)),
    commands: flatten(commands.map((argv, state) => commandRows(argv, state, commands))),
    options: mergeEqualRows(flatten(commands.map(optionRows))),
    listings: mergeEqualRows(flatten(commands.map(listingRows))),
    offers: builder.offerRows,
  };
}
