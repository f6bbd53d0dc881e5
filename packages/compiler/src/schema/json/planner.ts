// Builds the `Value` for a type that is given as JSON. policy.ts decides when to ask for one.
import type { Value, WordType } from '@zeroarg/runtime';
import { type Field, isNullish, type Shape, type Union } from '../../signature/signature.js';
import { LIMITS } from '../../support/limits.js';
import {
  type Exclusion,
  NO_TYPED_PROPERTY,
  type Obstacle,
  type TypePath,
} from '../model/obstacle.js';
import type { DiagnosticCollector } from '../support/diagnostics.js';
import { hasTag } from '../tags/query.js';
import { KINDS } from '../values/kinds.js';
import { acceptsKind } from '../values/queries.js';
import { buildWordType, isScalar, joinExpected } from '../values/word-type.js';
import { findObstacle, JsonGraph, TypeTooLargeError } from './graph.js';
import { JsonTable } from './table.js';

/**
 * How a word is read if the type has scalar members too.
 * - `scalars-first`: as a scalar if it can be. Beside `string`, no word is JSON, and only a config
 *   file or a variable can give data.
 * - `obvious-json`: a word that plainly is JSON is read as JSON rather than as text.
 * - `json-first`: a word is text only if it is not valid JSON.
 * - `json-only`: even a scalar must be written as JSON.
 */
export type WordMode = 'scalars-first' | 'obvious-json' | 'json-first' | 'json-only';

export interface JsonRequest {
  path: TypePath;
  /** The command cannot be called without the value, so its type may be much larger. */
  isNeeded: boolean;
  mode: WordMode;
}

export interface JsonValue {
  value: Value;
  /** The members of the union that neither a word nor JSON gives. */
  dropped: Shape[];
  exclusions: Exclusion[];
}

/** The obstacle's path starts at the value. */
export type JsonPlan = JsonValue | { value?: never; obstacle: Obstacle };

/** A cheap test of whether it is worth asking for a plan. */
export function mayBeJson(shape: Shape): boolean {
  if (shape.kind === 'unsupported') return !!shape.asJson;
  return !isScalar(shape) && !isNullish(shape) && shape.kind !== 'broken';
}

function isListOfFileInputs(shape: Shape): boolean {
  return (
    shape.kind === 'array' &&
    shape.item().some((item) => item.kind === 'derived' && item.marks.input)
  );
}

/** True for `@json`, and for `@stdin` on a type that plain text cannot give. */
export function asksForJson(field: Field): boolean {
  if (hasTag(field.doc, 'json')) return true;
  if (!hasTag(field.doc, 'stdin')) return false;
  const type = field.type();
  return (
    type.some(mayBeJson) && !type.some((shape) => isScalar(shape) || isListOfFileInputs(shape))
  );
}

/**
 * True for a type like `Json = string | Json[] | { [key: string]: Json }`: data, not a word list.
 */
export function isRecursiveData(type: Union): boolean {
  const containsItself = (shape: Shape): boolean =>
    shape.kind === 'record' &&
    shape.item().some((item) => 'id' in item && item.id !== undefined && item.id === shape.id);
  return type.some(isScalar) && type.some(containsItself);
}

/** Plans the JSON values of one command. Those that are not needed share a limit on their size. */
export class JsonPlanner {
  private optionalSize = 0;

  constructor(private readonly diagnostics: DiagnosticCollector) {}

  /** Plans one word for the whole type. */
  planWhole(type: Union, { path, isNeeded, mode }: JsonRequest): JsonPlan {
    const spare = Math.min(LIMITS.optionalJson, LIMITS.allOptionalJson - this.optionalSize);
    const graph = new JsonGraph(isNeeded ? LIMITS.json : spare);
    try {
      const root = graph.read(type);
      // A scalar that a plain word gives is not a reason to use JSON.
      const obstacle = findObstacle(mode === 'json-only' ? root : { ...root, scalars: [] });
      if (obstacle) return { obstacle };
      const table = new JsonTable(this.diagnostics);
      table.add(root, path);
      if (!table.hasContent) return { obstacle: { path: [], reason: NO_TYPED_PROPERTY } };
      const word = { ...buildJsonWordType(type, mode), json: table.types };
      const dropped = root.forms
        .filter((form) => form.obstacle ?? !acceptsKind(word, 'json'))
        .map(({ shape }) => shape);
      return { value: { words: [word] }, dropped, exclusions: table.exclusions };
    } catch (error) {
      if (!(error instanceof TypeTooLargeError)) throw error;
      const remedy = isNeeded ? '' : ' unless it is tagged @json';
      return { obstacle: { path: [], reason: `too large a type for JSON${remedy}` } };
    } finally {
      if (!isNeeded) this.optionalSize += graph.size;
    }
  }

  /** Plans a word for each item if the type is a list, and otherwise one word for the whole. */
  planItems(type: Union, request: JsonRequest): JsonPlan {
    const [list, other] = type.filter((shape) => isScalar(shape) || mayBeJson(shape));
    if (other || (list?.kind !== 'array' && list?.kind !== 'set'))
      return this.planWhole(type, request);
    const plan = this.planWhole(list.item(), request);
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

function buildJsonWordType(type: Union, mode: WordMode): WordType {
  const isPlainWord = (shape: Shape): boolean =>
    mode === 'json-first' ? shape.kind === 'string' : mode !== 'json-only' && isScalar(shape);
  const { accepts, expected } = buildWordType(type.filter(isPlainWord));
  const textIndex = accepts.findIndex(({ kind }) => kind === 'string');
  if (textIndex < 0) {
    return {
      accepts: [...accepts, { kind: 'json' }],
      expected: joinExpected([expected, KINDS.json.expected]),
    };
  }
  if (mode === 'scalars-first') return { accepts, expected };
  const exact = mode === 'obvious-json' && { exact: true as const };
  return { accepts: accepts.toSpliced(textIndex, 0, { kind: 'json', ...exact }), expected };
}
