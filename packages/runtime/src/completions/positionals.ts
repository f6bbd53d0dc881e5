// What is offered for each positional argument.
import type { Command, Param } from '../schema/schema.js';
import { flatten, last } from '../utils/arrays.js';
import type { Offer } from './offers.js';

/** A word may belong to one of several params, so each position has a list of offers. */
export interface PositionalOffers {
  /** The fixed positions at the start. */
  slots: Offer[][];
  /** The positions that repeat after the slots. */
  repeats: Offer[][];
}

/** How `@passthrough` ends the options. Each field becomes a script variable of that name. */
interface PassthroughRule {
  /** The options end after this many arguments. */
  cut?: number;
  /** An unknown option ends the options too. */
  foreign?: 1;
}

type OfferBuilder = (param: Param) => Offer[];

function signatureOffers(positionals: Param[], buildOffers: OfferBuilder): PositionalOffers {
  const toSlots = (param: Param): Offer[][] => buildOffers(param).map((offer) => [offer]);
  const list = positionals.find(({ collect }) => collect);
  if (!list) return { slots: flatten(positionals.map(toSlots)), repeats: [] };
  const listIndex = positionals.indexOf(list);
  // In `cp <sources...> <target>`, any word may turn out to be the last, so both are offered.
  const afterList = flatten(positionals.slice(listIndex + 1).map(buildOffers));
  return {
    slots: flatten(positionals.slice(0, listIndex).map(toSlots)),
    repeats: buildOffers(list).map((offer) => [offer, ...afterList]),
  };
}

/** With overloads, each position offers what any signature accepts there. */
export function positionalOffers(command: Command, buildOffers: OfferBuilder): PositionalOffers {
  const signatures = (command.overloads ?? [command]).map(({ positionals = [] }) =>
    signatureOffers(positionals, buildOffers),
  );
  const offersAt = (index: number): Offer[] =>
    flatten(
      signatures.map(
        ({ slots, repeats }) =>
          slots[index] ?? repeats[(index - slots.length) % repeats.length] ?? [],
      ),
    );
  const longest = (field: keyof PositionalOffers): Offer[][] =>
    signatures.map((each) => each[field]).reduce((a, b) => (b.length > a.length ? b : a));
  const slots = longest('slots').map((_, index) => offersAt(index));
  return { slots, repeats: longest('repeats').map((_, index) => offersAt(slots.length + index)) };
}

export function passthroughRule({ positionals = [] }: Command): PassthroughRule {
  const list = last(positionals);
  if (!list?.passthrough) return {};
  const wordsBefore = flatten(positionals.slice(0, -1).map(({ words }) => words)).length;
  return { cut: Math.max(wordsBefore, 1), foreign: list.unknown && !wordsBefore ? 1 : undefined };
}
