// How JSON becomes a value of a type, where words cannot give it.
import type { LeftOut, Value, WordType } from '@zeroarg/runtime';
import { LIMITS } from '../../support/limits.js';
import {
  type Field,
  hasTag,
  isNullish,
  type Shape,
  type Union,
} from '../../signature/signature.js';
import { isListOfInputs } from '../values/derived.js';
import type { DiagnosticCollector } from '../support/diagnostics.js';
import { JsonGraph, type Obstacle, obstacleOf, TooLarge } from './graph.js';
import { JsonTable } from './table.js';
import { NO_TYPED_PROPERTY } from '../values/plan-value.js';
import { acceptsKind, isScalar, wordType } from '../values/word-type.js';

/** What JSON is asked to do. */
export interface Request {
  name: string;
  /** The command cannot do without it, so it may be much larger. */
  isNeeded: boolean;
  /**
   * Where a word may be a scalar too: `first` tries that first, so that beside text only data is
   * JSON; `plain` lets what plainly is JSON beat text; `last` takes as text only what is no JSON; `never` leaves scalars to JSON.
   */
  scalars: 'first' | 'plain' | 'last' | 'never';
}

export type JsonPlan =
  | {
      value: Value;
      /** The alternatives that no word gives. */
      dropped: Shape[];
      leftOut: LeftOut[];
      obstacle?: never;
    }
  | { value?: never; obstacle: Obstacle };

/** Whether it is worth asking for a plan. */
export function mayBeJson(shape: Shape): boolean {
  if (shape.kind === 'unsupported') return !!shape.asJson;
  return !isScalar(shape) && !isNullish(shape) && shape.kind !== 'broken';
}

/** `@json`, or `@stdin` on what no text is. */
export function asksForJson(field: Field): boolean {
  const has = (tag: string): boolean => hasTag(field.doc, tag);
  return (
    has('json') ||
    (has('stdin') &&
      field.type().some(mayBeJson) &&
      !field.type().some((shape) => isScalar(shape) || isListOfInputs(shape)))
  );
}

/** Like `type Json = string | Json[] | { [key: string]: Json }`, which is no list of words. */
export function isTreeOfData(type: Union): boolean {
  const holdsItself = (shape: Shape): boolean =>
    shape.kind === 'record' &&
    shape.item().some((item) => 'id' in item && item.id !== undefined && item.id === shape.id);
  return type.some(isScalar) && type.some(holdsItself);
}

/** Plans the JSON values of one command, which share a budget. */
export class JsonPlanner {
  private spent = 0;

  constructor(private readonly findings: DiagnosticCollector) {}

  /** One word for all of it. */
  whole(type: Union, request: Request): JsonPlan {
    const { name, isNeeded } = request;
    const spare = Math.min(LIMITS.optionalJson, LIMITS.allOptionalJson - this.spent);
    const graph = new JsonGraph(isNeeded ? LIMITS.json : spare);
    try {
      const root = graph.read(type);
      const scalars = request.scalars === 'never' ? root.scalars : [];
      const obstacle = obstacleOf({ ...root, scalars });
      if (obstacle) return { obstacle };
      const table = new JsonTable(this.findings);
      table.add(root, name);
      if (!table.hasContent) return { obstacle: { path: [], reason: NO_TYPED_PROPERTY } };
      const word = { ...wordFor(type, request), json: table.types };
      const forms = root.forms.filter((form) => form.obstacle ?? !acceptsKind(word, 'json'));
      const dropped = forms.map(({ shape }) => shape);
      return { value: { words: [word] }, dropped, leftOut: table.leftOut };
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
      const remedy = isNeeded ? '' : ' unless it is tagged @json';
      return { obstacle: { path: [], reason: `too large a type for JSON${remedy}` } };
    } finally {
      if (!isNeeded) this.spent += graph.size;
    }
  }

  /** A word for each item, where the type is a list. */
  items(type: Union, request: Request): JsonPlan {
    const [list, other] = type.filter((shape) => isScalar(shape) || mayBeJson(shape));
    if (other || (list?.kind !== 'array' && list?.kind !== 'set')) return this.whole(type, request);
    const plan = this.whole(list.item(), request);
    if (!plan.value) return plan;
    const limits = list.atLeast && { limits: { minItems: list.atLeast } };
    const dropped = type.filter((shape) => shape !== list && !isNullish(shape));
    return {
      ...plan,
      dropped: [...dropped, ...plan.dropped],
      value: { ...plan.value, collect: list.kind, ...limits },
    };
  }
}

function wordFor(type: Union, { scalars }: Request): WordType {
  const words = type.filter(scalars === 'last' ? ({ kind }) => kind === 'string' : isScalar);
  const { accepts, expected } = wordType(scalars === 'never' ? [] : words);
  const json = 'JSON: one word, @FILE, or - for stdin';
  const text = accepts.findIndex(({ kind }) => kind === 'string');
  if (text < 0)
    return {
      accepts: [...accepts, { kind: 'json' }],
      expected: expected ? `${expected}, or ${json}` : json,
    };
  if (scalars === 'first') return { accepts, expected };
  const exact = scalars === 'plain' && { exact: true as const };
  return { accepts: accepts.toSpliced(text, 0, { kind: 'json', ...exact }), expected };
}
