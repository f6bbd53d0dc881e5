// What the words that are no options may be.
import { flatten, last } from '../portable/lists.js';
import type { Command, Param } from '../schema.js';
import type { Offer } from './offers.js';

/** A word may fit several params, so each place has a list of offers. */
export interface Places {
  slots: Offer[][];
  /** What follows the slots, again and again. */
  repeats: Offer[][];
}

type Offers = (param: Param) => Offer[];

function placesIn(positionals: Param[], offers: Offers): Places {
  const alone = (param: Param): Offer[][] => offers(param).map((offer) => [offer]);
  const list = positionals.find(({ collect }) => collect);
  if (!list) return { slots: flatten(positionals.map(alone)), repeats: [] };
  const at = positionals.indexOf(list);
  // Only the end of the line tells an item from an argument that follows the list.
  const later = flatten(positionals.slice(at + 1).map(offers));
  return {
    slots: flatten(positionals.slice(0, at).map(alone)),
    repeats: offers(list).map((offer) => [offer, ...later]),
  };
}

/** With overloads, a place offers what any signature has there. */
export function placesOf(command: Command, offers: Offers): Places {
  const signatures = (command.overloads ?? [command]).map(({ positionals = [] }) =>
    placesIn(positionals, offers),
  );
  const offersAt = (index: number): Offer[] =>
    flatten(
      signatures.map(
        ({ slots, repeats }) =>
          slots[index] ?? repeats[(index - slots.length) % repeats.length] ?? [],
      ),
    );
  const longest = (kind: keyof Places): Offer[][] =>
    signatures.map((each) => each[kind]).reduce((a, b) => (b.length > a.length ? b : a));
  const slots = longest('slots').map((_, index) => offersAt(index));
  return { slots, repeats: longest('repeats').map((_, index) => offersAt(slots.length + index)) };
}

/** With `@passthrough`: how many arguments end the options, and whether an unknown option is one. */
export function passthroughOf({ positionals = [] }: Command): { cut?: number; foreign?: 1 } {
  const list = last(positionals);
  if (!list?.passthrough) return {};
  const before = flatten(positionals.slice(0, -1).map(({ words }) => words)).length;
  return { cut: Math.max(before, 1), foreign: list.unknown && !before ? 1 : undefined };
}
