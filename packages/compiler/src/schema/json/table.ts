// Writes a graph of types as the table that the runtime checks JSON against.
import type { JsonForm, JsonProperty, JsonType, Limits, Value } from '@zeroarg/runtime';
import type { Field } from '../../signature/signature.js';
import { type Exclusion, excludeFor, type TypePath } from '../model/obstacle.js';
import { DiagnosticCollector } from '../support/diagnostics.js';
import { applyValueTags } from '../tags/apply.js';
import { hasTag, readDescription } from '../tags/query.js';
import { findTagRule } from '../tags/registry.js';
import { buildWordType, joinExpected } from '../values/word-type.js';
import { findObstacle, type FormNode, type PropertyNode, type UnionNode } from './graph.js';

/** A list of numbers or strings, which every limit tag can apply to. */
const ANY_LIST: Value = {
  words: [buildWordType([{ kind: 'untyped', warn: false }])],
  collect: 'array',
};

const EXPECTED_FORMS: Record<FormNode['kind'], string> = {
  array: 'an array',
  set: 'an array',
  object: 'an object',
  map: 'an object',
  'any-object': 'an object',
};

function isEmptyTuple({ shape, elements }: FormNode): boolean {
  return shape.kind === 'tuple' && !elements.length;
}

export class JsonTable {
  readonly types: JsonType[] = [];
  readonly exclusions: Exclusion[] = [];
  /** The table has a scalar, an open object or the type `[]`. Without one, the JSON has no use. */
  hasContent = false;
  private readonly rowIndexes = new Map<string, number>();
  private readonly formIds = new Map<FormNode, number>();

  constructor(private readonly diagnostics: DiagnosticCollector) {}

  /**
   * Adds a row for a type, unless it has one already, and returns the row's index.
   * @param path Where the type is first met, for naming what is left out inside it
   */
  add(node: UnionNode, path: TypePath): number {
    const { scalars, isNullable } = node;
    const forms = node.forms.filter(({ obstacle }) => !obstacle);
    const scalar = scalars.length ? buildWordType(scalars) : undefined;
    const rowKey = JSON.stringify([scalar, isNullable, forms.map((form) => this.getFormId(form))]);
    const known = this.rowIndexes.get(rowKey);
    if (known !== undefined) return known;

    const isAny =
      scalar?.accepts.some(({ any }) => any) || scalars.some(({ kind }) => kind === 'untyped');
    const formNames = forms.map(({ kind }) => EXPECTED_FORMS[kind]);
    const expected = joinExpected([scalar?.expected, ...formNames, isNullable && 'null']);
    const row: JsonType = isAny
      ? { expected: 'any value', scalar: buildWordType([{ kind: 'any' }]) }
      : {
          expected: expected || 'nothing',
          ...(scalar && { scalar }),
          ...(isNullable && { null: true }),
        };
    // The row gets its index before its forms are written, because they may refer to it.
    const index = this.types.push(row) - 1;
    this.rowIndexes.set(rowKey, index);
    this.hasContent ||=
      !!scalar ||
      !node.forms.length ||
      forms.some((form) => form.kind === 'any-object' || isEmptyTuple(form));
    if (forms.length && !isAny) row.forms = forms.map((form) => this.writeForm(form, path));
    return index;
  }

  private getFormId(form: FormNode): number {
    const id = this.formIds.get(form) ?? this.formIds.size;
    this.formIds.set(form, id);
    return id;
  }

  private writeForm(form: FormNode, path: TypePath): JsonForm {
    const { kind, atLeast, key } = form;
    if (kind === 'any-object') return { kind };
    const places = form.elements.map((element) => this.add(element, path));
    const properties = form.properties.flatMap((each) => this.writeProperty(each, path) ?? []);
    const rest = form.item && !findObstacle(form.item) && { item: this.add(form.item, path) };
    if (kind === 'array' || kind === 'set')
      return { kind, ...(places.length && { places }), ...rest, ...(atLeast && { atLeast }) };
    return {
      kind,
      ...(properties.length && { properties }),
      ...(rest && key && { key: buildWordType(key), ...rest }),
    };
  }

  private writeProperty(property: PropertyNode, owner: TypePath): JsonProperty | undefined {
    const { field, type, required } = property;
    const path = [...owner, field.name];
    const obstacle = findObstacle(type);
    if (obstacle && type.forms.length)
      this.exclusions.push(
        ...excludeFor(path, [{ ...obstacle, path: [...path, ...obstacle.path] }]),
      );
    if (obstacle && !type.isNullable) return undefined;
    const limits = this.readLimits(field);
    // A library's descriptions are dropped, because they would make up most of the program.
    const about = !field.library && readDescription(field.doc).about;
    return {
      key: field.name,
      type: this.add(type, path),
      ...(required && { required }),
      ...(limits && { limits }),
      ...(hasTag(field.doc, 'secret') && { secret: true }),
      ...(about && { about }),
    };
  }

  /** Other code may use the type too, so a wrong tag is only a warning here. */
  private readLimits(field: Field): Limits | undefined {
    const tags = field.doc.tags.filter(({ name }) => findTagRule(name)?.isLimit);
    if (!tags.length) return undefined;
    const own = new DiagnosticCollector();
    const { limits } = applyValueTags(ANY_LIST, { ...field, doc: { text: '', tags } }, false, own);
    for (const { span, message, fix } of own.list) this.diagnostics.warn(span, message, fix);
    return limits;
  }
}
