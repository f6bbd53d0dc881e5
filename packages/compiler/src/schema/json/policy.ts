// Decides where JSON stands in for words, or beside them.
import type { LeftOut, Value } from '@zeroarg/runtime';
import { isNullish, type Field, type Shape, type Union } from '../../signature/signature.js';
import type { DiagnosticCollector } from '../support/diagnostics.js';
import { type JsonPlan, JsonPlanner, mayBeJson, type Request } from './planner.js';
import { switchesOf, type ValuePlan } from '../values/plan-value.js';
import { acceptsKind, isScalar } from '../values/word-type.js';

/** A parameter or property that JSON is considered for. */
export interface Candidate {
  field: Field;
  name: string;
  type: Union;
  isOption: boolean;
  optional: boolean;
  /** The command cannot be called without it. */
  isNeeded: boolean;
}

export interface Extension {
  value: Value;
  /** The alternatives that no word gives, even so. */
  dropped: Shape[];
  leftOut: LeftOut[];
}

export class JsonOffers {
  /** An extra was passed over. */
  hasMore = false;
  /** JSON was asked for, where words alone would have been an error. */
  wasNeeded = false;
  private readonly planner: JsonPlanner;

  /** @param hasExtras JSON is offered even where the command could do without */
  constructor(
    readonly hasExtras: boolean,
    findings: DiagnosticCollector,
  ) {
    this.planner = new JsonPlanner(findings);
  }

  /** Whether an extra may be offered. If not, it is noted. */
  allowsExtra(): boolean {
    this.hasMore ||= !this.hasExtras;
    return this.hasExtras;
  }

  /** JSON for all of the type. */
  instead(candidate: Candidate, scalars: Request['scalars']): JsonPlan {
    const { field, name, type, isOption, isNeeded } = candidate;
    this.wasNeeded ||= isNeeded;
    const request = { name, isNeeded, scalars };
    return isOption || field.rest
      ? this.planner.items(type, request)
      : this.planner.whole(type, request);
  }

  /** For a type of which words give nothing. */
  fallback(candidate: Candidate): JsonPlan | undefined {
    const isAsked = candidate.type.some(mayBeJson) && (candidate.isNeeded || this.allowsExtra());
    return isAsked ? this.instead(candidate, 'first') : undefined;
  }

  /**
   * For a type of which words give only a part. Every word keeps its meaning.
   * @param dropped The alternatives that neither words nor nested options give
   */
  beside(candidate: Candidate, plan: ValuePlan, dropped: Shape[]): Extension | undefined {
    const { field, name, type, isOption, optional } = candidate;
    const { value, items = [] } = plan;
    if (value?.collect && !value.keyType && !value.tuple && !value.lists && !value.alone) {
      const more = items.some(mayBeJson) && this.extra(candidate, items, value);
      return more ? { ...more, dropped, value: { ...value, words: more.value.words } } : undefined;
    }
    const hasRows = value?.collect === 'array' && value.lists;
    const isAwkward = isOption ? hasRows : (value?.tuple ?? value?.keyType);
    if (value?.collect && !value.alone && isAwkward) {
      const whole = this.wholeOf(field, name, isOption ? items : type);
      return whole && { value: { ...value, whole }, dropped, leftOut: [] };
    }
    if (value?.collect || value?.tuple || !dropped.some(mayBeJson)) return undefined;
    // What an omitted one is must not change.
    const isOff = value && switchesOf(value).only && !switchesOf(value).on;
    const hasDefault = field.parentDefault ?? field.initializer;
    if (value ? isOff && !optional : !optional || hasDefault) return undefined;
    const more = this.extra(candidate, type, value);
    return (more && value && isOption && optional && this.asList(candidate, value)) || more;
  }

  /** An option such as `false | Step[]` is a list, for which a scalar may stand. */
  private asList({ name, type }: Candidate, { words: [alone] }: Value): Extension | undefined {
    if (!alone || acceptsKind(alone, 'string')) return undefined;
    const others = type.filter((shape) => !isScalar(shape));
    const plan = this.planner.items(others, { name, isNeeded: false, scalars: 'first' });
    return plan.value?.collect && { ...plan, value: { ...plan.value, alone } };
  }

  /** JSON for a list that words can give too. */
  wholeOf(field: Field, name: string, type: Union): Value['whole'] {
    const [list] = type.filter((shape) => !isNullish(shape));
    const own = field.rest && list?.kind === 'array' ? list.item() : type;
    return this.planner.whole(own, { name, isNeeded: false, scalars: 'never' }).value?.words[0];
  }

  private extra(
    { name, isOption }: Candidate,
    type: Union,
    value: Value | undefined,
  ): Extension | undefined {
    // Beside text, only a variable or a config file can give JSON, and those are for options.
    const hasText = value?.words[0]?.accepts.some(({ kind }) => kind === 'string');
    if ((hasText && !isOption) || !this.allowsExtra()) return undefined;
    const plan = this.planner.whole(type, { name, isNeeded: false, scalars: 'first' });
    return plan.value && plan;
  }
}
