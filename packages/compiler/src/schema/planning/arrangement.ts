// Decides what each of a function's parameters is on the command line.
import type { Value } from '@zeroarg/runtime';
import { type Field, isAbortSignal, isNullish } from '../../signature/signature.js';
import { asksForJson } from '../json/planner.js';
import { NO_TYPED_PROPERTY } from '../model/obstacle.js';
import { hasTag } from '../tags/query.js';
import { isJsonOnly } from '../values/queries.js';
import { isPlanned, type ParamPlan, type PlanResult } from './param-plan.js';
import type { ParamPlanner } from './param-planner.js';

export interface ArrangedParam {
  field: Field;
  /**
   * `options` is the object whose properties are the options. A `named` parameter is an option
   * itself. A `positional` or `named` parameter whose plan has variants is `scalar | Options`.
   */
  role: 'positional' | 'named' | 'options';
  result: PlanResult;
}

export function arrangeParameters(fields: Field[], planner: ParamPlanner): ArrangedParam[] {
  return new Arrangement(fields, planner).params;
}

export function isOptionsObject(field: Field): boolean {
  const type = field.type().filter((shape) => !isNullish(shape) && shape.kind !== 'unsupported');
  return type.length > 0 && type.every(({ kind }) => kind === 'object');
}

/** Returns the plan of a parameter that the user gives, which an `AbortSignal` is not. */
export function getPlan({ result }: ArrangedParam): ParamPlan | undefined {
  return isPlanned(result) && !result.isSignal ? result : undefined;
}

/**
 * Whether a call may end before the parameter. `x?: T` allows that, and `x: T | undefined` does
 * not.
 */
function isOptionalInCall({ optional, initializer }: Field): boolean {
  return optional || !!initializer;
}

/** Whether a command line may leave the parameter out. */
function mayBeOmitted(field: Field): boolean {
  return isOptionalInCall(field) || hasTag(field.doc, 'default') || field.type().some(isNullish);
}

function hasAnyValue(result: PlanResult): boolean {
  return isPlanned(result) && (!!result.value || result.variants.flat().some(hasAnyValue));
}

function isCollection(param: ArrangedParam): boolean {
  return !!getPlan(param)?.value?.collect;
}

function isJsonWord(param: ArrangedParam): boolean {
  const value = getPlan(param)?.value;
  return !!value && isJsonOnly(value);
}

function takesVariableWordCount(param: ArrangedParam): boolean {
  return mayBeOmitted(param.field) || isCollection(param);
}

/** In a list of text, a single word is an item even if it looks like JSON. */
function isListOfText({ keyType, words }: Value): boolean {
  const accepts = words.flatMap((type) => type.accepts);
  return !keyType && accepts.some(({ kind, guesses }) => kind === 'string' && !guesses);
}

/**
 * Searches from the last parameter for an object that has at least one option. Returns that object
 * and the objects after it, which have none. The search ends at a parameter that must be given.
 */
function findOptionsObjects(fields: Field[], planner: ParamPlanner): Map<Field, ArrangedParam> {
  const found = new Map<Field, ArrangedParam>();
  for (const field of fields.toReversed()) {
    const hasObject =
      !asksForJson(field) && !field.rest && field.type().some(({ kind }) => kind === 'object');
    if (hasObject && isOptionsObject(field)) {
      const isNeeded = !field.library || !mayBeOmitted(field);
      const result = planner.plan(field, [], { expandsObjects: true, isNeeded });
      found.set(field, { field, role: 'options', result });
      if (hasAnyValue(result)) break;
    } else if (hasObject && planner.json.requestExtra()) {
      // The type may be `scalar | Options`.
      const result = planner.plan(field, [], { expandsObjects: true, isNeeded: false });
      if (isPlanned(result) && result.value && result.variants.flat().some(hasAnyValue)) {
        found.set(field, { field, role: 'positional', result });
        break;
      }
    }
    if (!mayBeOmitted(field) && !field.rest && !isAbortSignal(field.type())) break;
  }
  return found;
}

/** Starts with every parameter but the options as a positional, then removes each ambiguity. */
class Arrangement {
  readonly params: ArrangedParam[];

  constructor(
    fields: Field[],
    private readonly planner: ParamPlanner,
  ) {
    const objects = findOptionsObjects(fields, planner);
    this.params = fields.map(
      (field) =>
        objects.get(field) ?? { field, role: 'positional', result: this.planPositional(field) },
    );
    this.keepOneOptionsObject();
    this.keepOneList();
    this.protectRequiredWord();
    this.nameAmbiguousJson();
  }

  private get positionals(): ArrangedParam[] {
    return this.params.filter((param) => param.role === 'positional' && getPlan(param));
  }

  private planPositional(field: Field, forcesJson = false): PlanResult {
    const isExpendable = isOptionalInCall(field) || (field.library && mayBeOmitted(field));
    const isNeeded = forcesJson || !isExpendable;
    const result = this.planner.plan(field, [], { isNeeded, forcesJson });
    const value = isPlanned(result) ? result.value : undefined;
    // Positional words cannot say where one inner array ends and the next begins.
    return value?.lists && !value.keyType ? this.planPositional(field, true) : result;
  }

  private makePositional(param: ArrangedParam, { forcesJson = false } = {}): void {
    param.role = 'positional';
    param.result = this.planPositional(param.field, forcesJson);
  }

  private makeNamed(param: ArrangedParam): void {
    const plan = getPlan(param);
    const path = [param.field.name];
    param.role = 'named';
    param.result = plan?.variants.length
      ? { ...plan, path }
      : this.planner.plan(param.field, path, { isNeeded: false });
  }

  /**
   * An object that has no options stays, and is passed as `{}`, only if it is the last argument.
   */
  private keepOneOptionsObject(): void {
    const objects = this.params.filter(({ role }) => role === 'options');
    const kept =
      objects.find(({ result }) => hasAnyValue(result)) ??
      objects.find((object) => object === this.params.findLast(getPlan));
    for (const object of objects.filter((each) => each !== kept)) {
      const { field, result } = object;
      // Dropping all the author's options because of one property would surprise: keep the error.
      if (!isPlanned(result) && !kept && !field.library) continue;
      if (mayBeOmitted(field)) {
        const obstacles = isPlanned(result)
          ? [{ field, path: [field.name], reason: NO_TYPED_PROPERTY }]
          : result.obstacles;
        object.role = 'positional';
        object.result = { optional: true, obstacles };
      } else this.makePositional(object, { forcesJson: isPlanned(result) });
    }
    const afterOptions = kept ? this.params.slice(this.params.indexOf(kept)) : [];
    for (const param of this.positionals)
      if (afterOptions.includes(param) && !param.field.rest) this.makeNamed(param);
  }

  /**
   * At most one list takes words. Other lists become JSON, and optional parameters after it get
   * names.
   */
  private keepOneList(): void {
    const lists = this.positionals
      .filter(isCollection)
      .filter(({ field }, index) => index === 0 || !isOptionalInCall(field));
    const arrays = lists.filter((list) => !getPlan(list)?.value?.keyType);
    const onlyCandidate = [lists, arrays].find(({ length }) => length === 1)?.[0];
    const kept = lists.find(({ field }) => field.rest) ?? onlyCandidate;
    for (const list of lists) if (list !== kept) this.makePositional(list, { forcesJson: true });
    if (!kept) return;

    const { positionals } = this;
    for (const param of positionals.slice(positionals.indexOf(kept) + 1))
      if (mayBeOmitted(param.field)) this.makeNamed(param);
    this.allowListAsJson(kept);
  }

  /**
   * A user who must write one argument as JSON is likely to write the list beside it as JSON too.
   */
  private allowListAsJson(list: ArrangedParam): void {
    const { field } = list;
    const plan = getPlan(list);
    if (!plan?.value || field.rest || isJsonOnly(plan.value)) return;
    const isBesideJson = this.positionals.some(
      (param) => isJsonWord(param) && !isOptionalInCall(param.field),
    );
    if (!isBesideJson && (!field.library || isListOfText(plan.value))) return;
    const whole = this.planner.json.planWholeList(field, [field.name], plan.type);
    if (whole) list.result = { ...plan, value: { ...plan.value, whole } };
  }

  /**
   * A required `scalar | Options` becomes an optional positional, so that its options can be used
   * instead. If an earlier positional could then take its word, it does without the options.
   */
  private protectRequiredWord(): void {
    const { positionals } = this;
    const index = positionals.findIndex((param) => getPlan(param)?.variants.length);
    const either = positionals[index];
    if (!either || mayBeOmitted(either.field)) return;
    if (positionals.slice(0, index).some(takesVariableWordCount)) this.makePositional(either);
  }

  /**
   * An optional JSON positional gets a name if it could take a word meant for a later positional.
   */
  private nameAmbiguousJson(): void {
    const { positionals } = this;
    const couldLoseWord = (later: ArrangedParam): boolean =>
      !isJsonWord(later) && takesVariableWordCount(later);
    for (const [index, param] of positionals.entries()) {
      const plan = getPlan(param);
      const isOptional = isOptionalInCall(param.field) || (!param.field.library && plan?.optional);
      if (isOptional && plan?.isJsonFallback && positionals.slice(index + 1).some(couldLoseWord))
        this.makeNamed(param);
    }
  }
}
