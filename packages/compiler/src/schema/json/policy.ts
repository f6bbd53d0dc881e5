// Decides where JSON is accepted instead of plain words, and where it is accepted beside them.
// JSON that a command could do without is an "extra": see parameters/extras.ts.
import type { Value, WordType } from '@zeroarg/runtime';
import { type Field, isNullish, type Shape, type Union } from '../../signature/signature.js';
import type { TypePath } from '../model/obstacle.js';
import type { DiagnosticCollector } from '../support/diagnostics.js';
import type { ValuePlan } from '../values/plan-value.js';
import { acceptsKind, getBooleanSupport, isSingle } from '../values/queries.js';
import { isScalar } from '../values/word-type.js';
import { type JsonPlan, JsonPlanner, type JsonValue, mayBeJson, type WordMode } from './planner.js';

/** A parameter or property that JSON is considered for. */
export interface JsonCandidate {
  field: Field;
  /** How messages name it. */
  path: TypePath;
  type: Union;
  isOption: boolean;
  optional: boolean;
  /** The command cannot be called without it. */
  isNeeded: boolean;
}

export class JsonPolicy {
  /** An extra was possible, but extras were not allowed. */
  hasSkippedExtra = false;
  /** JSON was tried for a value that the command cannot do without. */
  wasNeeded = false;
  private readonly planner: JsonPlanner;

  constructor(
    private readonly allowsExtras: boolean,
    diagnostics: DiagnosticCollector,
  ) {
    this.planner = new JsonPlanner(diagnostics);
  }

  /** Returns whether an extra may be added, and records a refusal in `hasSkippedExtra`. */
  requestExtra(): boolean {
    this.hasSkippedExtra ||= !this.allowsExtras;
    return this.allowsExtras;
  }

  /**
   * Plans JSON for the whole type. A repeatable option or a rest parameter takes it by the item.
   */
  planInsteadOfWords(candidate: JsonCandidate, mode: WordMode): JsonPlan {
    const { field, path, type, isOption, isNeeded } = candidate;
    this.wasNeeded ||= isNeeded;
    const request = { path, isNeeded, mode };
    return isOption || field.rest
      ? this.planner.planItems(type, request)
      : this.planner.planWhole(type, request);
  }

  /** For a type that plain words cannot give at all. */
  planFallback(candidate: JsonCandidate): JsonPlan | undefined {
    const isWanted = candidate.type.some(mayBeJson) && (candidate.isNeeded || this.requestExtra());
    return isWanted ? this.planInsteadOfWords(candidate, 'scalars-first') : undefined;
  }

  /**
   * For a type that plain words give only in part. Every such word keeps its meaning.
   * @param dropped The members of the union that neither words nor nested options give
   */
  planBesideWords(
    candidate: JsonCandidate,
    { value, items = [] }: ValuePlan,
    dropped: Shape[],
  ): JsonValue | undefined {
    if (value && !isSingle(value)) return this.extendCollection(candidate, value, items, dropped);
    if (!dropped.some(mayBeJson) || wouldChangeOmission(candidate, value)) return undefined;
    const extra = this.planExtra(candidate, candidate.type, value);
    const mayBeList = extra && value && candidate.isOption && candidate.optional;
    return (mayBeList && this.planListOrScalar(candidate, value)) || extra;
  }

  /** Plans the `whole` of a list: one word of JSON in place of the words of its items. */
  planWholeList(field: Field, path: TypePath, type: Union): WordType | undefined {
    const [list] = type.filter((shape) => !isNullish(shape));
    const wordType = field.rest && list?.kind === 'array' ? list.item() : type;
    const plan = this.planner.planWhole(wordType, { path, isNeeded: false, mode: 'json-only' });
    return plan.value?.words[0];
  }

  private extendCollection(
    candidate: JsonCandidate,
    value: Value,
    items: Union,
    dropped: Shape[],
  ): JsonValue | undefined {
    const { field, path, type, isOption } = candidate;
    if (!value.collect || value.alone) return undefined;
    if (!value.keyType && !value.tuple && !value.lists) {
      // In `(number | Range)[]`, an item may be JSON.
      const extra = items.some(mayBeJson) ? this.planExtra(candidate, items, value) : undefined;
      return extra && { ...extra, dropped, value: { ...value, words: extra.value.words } };
    }
    const isAwkwardAsWords = isOption
      ? value.collect === 'array' && value.lists
      : (value.tuple ?? value.keyType);
    if (!isAwkwardAsWords) return undefined;
    const whole = this.planWholeList(field, path, isOption ? items : type);
    return whole && { value: { ...value, whole }, dropped, exclusions: [] };
  }

  /** An option such as `false | Step[]` is a list of JSON items, or else a scalar on its own. */
  private planListOrScalar({ path, type }: JsonCandidate, value: Value): JsonValue | undefined {
    const [alone] = value.words;
    if (!alone || acceptsKind(alone, 'string')) return undefined;
    const others = type.filter((shape) => !isScalar(shape));
    const plan = this.planner.planItems(others, { path, isNeeded: false, mode: 'scalars-first' });
    return plan.value?.collect && { ...plan, value: { ...plan.value, alone } };
  }

  private planExtra(
    { path, isOption }: JsonCandidate,
    type: Union,
    value: Value | undefined,
  ): JsonValue | undefined {
    // Beside text, only a variable or a config file can give JSON, and a positional has neither.
    const takesText = !!value?.words[0] && acceptsKind(value.words[0], 'string');
    if ((takesText && !isOption) || !this.requestExtra()) return undefined;
    const plan = this.planner.planWhole(type, { path, isNeeded: false, mode: 'scalars-first' });
    return plan.value && plan;
  }
}

/** Adding JSON must not change what the function gets when the value is omitted. */
function wouldChangeOmission({ field, optional }: JsonCandidate, value?: Value): boolean {
  if (!value) return !optional || !!(field.parentDefault ?? field.initializer);
  // A required `false | Options` is `false` when omitted, as long as words give nothing else.
  const { isOnlyBoolean, allowsTrue } = getBooleanSupport(value);
  return isOnlyBoolean && !allowsTrue && !optional;
}
