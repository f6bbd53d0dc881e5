// Decides what each parameter is on the command line: a positional, a named option, or the options.
import type { Value } from '@zeroarg/runtime';
import { type Field, hasTag, isAbortSignal, isNullish } from '../../signature/signature.js';
import type { Draft, Outcome } from './param-plan.js';
import type { ParamPlanner } from './param-planner.js';
import { isJsonOnly } from '../values/queries.js';
import { asksForJson } from '../json/planner.js';
import { NO_TYPED_PROPERTY } from '../values/plan-value.js';

export interface Placed {
  field: Field;
  /** A `positional` that has variants is `scalar | Options`, and offers both. So may a `named` one. */
  role: 'positional' | 'named' | 'options';
  outcome: Outcome;
}

export function isOptionsObject(field: Field): boolean {
  const type = field.type().filter((shape) => !isNullish(shape) && shape.kind !== 'unsupported');
  return type.length > 0 && type.every(({ kind }) => kind === 'object');
}

export function draftOf({ outcome }: Placed): Draft | undefined {
  return 'field' in outcome && !outcome.isSignal ? outcome : undefined;
}

/** The call may end before it, as `x?: T` allows and `x: T | undefined` does not. */
function isTrailing({ optional, initializer }: Field): boolean {
  return optional || !!initializer;
}

function mayBeOmitted(field: Field): boolean {
  const hasDefault = hasTag(field.doc, 'default');
  return isTrailing(field) || hasDefault || field.type().some(isNullish);
}

function offersAny({ value, variants }: Draft): boolean {
  return !!value || variants.flat().some(offersAny);
}

/** From the end: the last object that offers any option, and those after it that offer none. */
function findOptions(fields: Field[], drafter: ParamPlanner): Map<Field, Placed> {
  const found = new Map<Field, Placed>();
  for (const field of fields.toReversed()) {
    const isJson = asksForJson(field);
    const hasObject = !isJson && !field.rest && field.type().some(({ kind }) => kind === 'object');
    if (hasObject && isOptionsObject(field)) {
      const isNeeded = !field.library || !mayBeOmitted(field);
      const outcome = drafter.draft(field, [], { nests: true, isNeeded });
      found.set(field, { field, role: 'options', outcome });
      if ('field' in outcome && offersAny(outcome)) break;
    } else if (hasObject && drafter.json.allowsExtra()) {
      const outcome = drafter.draft(field, [], { nests: true, isNeeded: false });
      if ('field' in outcome && outcome.value && outcome.variants.flat().some(offersAny)) {
        found.set(field, { field, role: 'positional', outcome });
        break;
      }
    }
    if (!mayBeOmitted(field) && !field.rest && !isAbortSignal(field.type())) break;
  }
  return found;
}

export class Arrangement {
  readonly placed: Placed[];

  constructor(
    fields: Field[],
    private readonly drafter: ParamPlanner,
  ) {
    const objects = findOptions(fields, drafter);
    this.placed = fields.map((field) => objects.get(field) ?? this.asPositional(field));
    this.settleObjects();
    this.settleLists();
    this.keepRequiredWord();
    this.nameThoseThatShift();
  }

  private get positionals(): Placed[] {
    return this.placed.filter((each) => each.role === 'positional' && draftOf(each));
  }

  private asPositional(field: Field, asJson = false): Placed {
    const isNeeded = asJson || (!isTrailing(field) && !(field.library && mayBeOmitted(field)));
    const outcome = this.drafter.draft(field, [], { isNeeded, asJson });
    const { lists, keyType } = ('field' in outcome && outcome.value) || {};
    // Words cannot say where one inner array ends.
    return lists && !keyType
      ? this.asPositional(field, true)
      : { field, role: 'positional', outcome };
  }

  private name(each: Placed): void {
    const { field } = each;
    const draft = draftOf(each);
    const path = [field.name];
    each.role = 'named';
    each.outcome = draft?.variants.length
      ? { ...draft, path }
      : this.drafter.draft(field, path, { isNeeded: false });
  }

  /** An object that offers no option is passed as `{}` only where it is the last thing to pass. */
  private settleObjects(): void {
    const objects = this.placed.filter(({ role }) => role === 'options');
    const holder =
      objects.find(({ outcome }) => 'field' in outcome && offersAny(outcome)) ??
      objects.find((each) => each === this.placed.findLast(draftOf));
    for (const each of objects) {
      const { field, outcome } = each;
      if (each === holder) continue;
      const isFit = 'field' in outcome;
      // To drop every option over one of them would be a surprise, so that stays an error.
      if (!isFit && !holder && !field.library) continue;
      if (!mayBeOmitted(field)) Object.assign(each, this.asPositional(field, isFit));
      else {
        const reason = NO_TYPED_PROPERTY;
        const unfit = isFit ? [{ field, name: field.name, reason }] : outcome.unfit;
        Object.assign(each, { role: 'positional', outcome: { optional: true, unfit } });
      }
    }
    const later = holder ? this.placed.slice(this.placed.indexOf(holder)) : [];
    for (const each of this.positionals)
      if (later.includes(each) && !each.field.rest) this.name(each);
  }

  /** One list at most takes words. What is optional after it gets a name. */
  private settleLists(): void {
    const lists = this.positionals
      .filter((each) => draftOf(each)?.value?.collect)
      .filter(({ field }, index) => !index || !isTrailing(field));
    const arrays = lists.filter((each) => !draftOf(each)?.value?.keyType);
    const sole = [lists, arrays].find(({ length }) => length === 1);
    const kept = lists.find(({ field }) => field.rest) ?? sole?.[0];
    for (const each of lists)
      if (each !== kept) Object.assign(each, this.asPositional(each.field, true));
    if (!kept) return;

    const { positionals } = this;
    for (const each of positionals.slice(positionals.indexOf(kept) + 1))
      if (mayBeOmitted(each.field)) this.name(each);
    // Whoever writes one list as JSON will write the one beside it so too.
    const draft = draftOf(kept);
    const hasJson = this.positionals.some((each) => isJsonWord(each) && !isTrailing(each.field));
    const mayBeWhole = hasJson || (kept.field.library && !takesText(draft?.value));
    if (mayBeWhole && draft?.value && !kept.field.rest && !isJsonOnly(draft.value)) {
      const whole = this.drafter.json.wholeOf(kept.field, kept.field.name, draft.type);
      kept.outcome = { ...draft, value: { ...draft.value, ...(whole && { whole }) } };
    }
  }

  /** To offer options, `scalar | Options` must be optional, and what precedes it might then take its word. */
  private keepRequiredWord(): void {
    const { positionals } = this;
    const index = positionals.findIndex((each) => draftOf(each)?.variants.length);
    const either = positionals[index];
    const isElastic = (each: Placed): boolean =>
      mayBeOmitted(each.field) || !!draftOf(each)?.value?.collect;
    if (either && !mayBeOmitted(either.field) && positionals.slice(0, index).some(isElastic))
      Object.assign(either, this.asPositional(either.field));
  }

  /** An optional parameter that only JSON gives must not take a word that is meant for a later one. */
  private nameThoseThatShift(): void {
    const { positionals } = this;
    positionals.forEach((each, index) => {
      const { field } = each;
      const isOptional = isTrailing(field) || (!field.library && draftOf(each)?.optional);
      const mayShift = (later: Placed): boolean =>
        !isJsonWord(later) && (mayBeOmitted(later.field) || !!draftOf(later)?.value?.collect);
      if (isOptional && draftOf(each)?.isFallback && positionals.slice(index + 1).some(mayShift))
        this.name(each);
    });
  }
}

/** Such a list's one word is an item, even where it looks like JSON. */
function takesText(value: Value | undefined): boolean {
  const accepts = value?.keyType ? [] : (value?.words.flatMap((type) => type.accepts) ?? []);
  return accepts.some(({ kind, guesses }) => kind === 'string' && !guesses);
}

function isJsonWord(placed: Placed): boolean {
  const value = draftOf(placed)?.value;
  return !!value && isJsonOnly(value);
}
