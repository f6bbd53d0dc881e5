// Writes a graph of types as the table that the runtime checks data against.
import type { JsonForm, JsonProperty, JsonType, LeftOut, Limits, Value } from '@zeroarg/runtime';
import { type Field, hasTag } from '../../signature/signature.js';
import { DiagnosticCollector } from '../support/diagnostics.js';
import { type Alternatives, type Form, obstacleOf, type Property } from './graph.js';
import { describedBy, withValueTags } from '../tags/apply.js';
import { wordType } from '../values/word-type.js';

const LIMIT_TAGS = ['minimum', 'maximum', 'integer', 'pattern', 'minItems', 'maxItems'];
/** A value that each of those tags applies to. */
const ANY_LIST: Value = {
  words: [wordType([{ kind: 'untyped', warn: false }])],
  collect: 'array',
};

const NOUNS = {
  array: 'an array',
  set: 'an array',
  object: 'an object',
  map: 'an object',
  'any-object': 'an object',
};

const isFit = ({ obstacle }: Form): boolean => !obstacle;

export class JsonTable {
  readonly types: JsonType[] = [];
  readonly leftOut: LeftOut[] = [];
  /** Some scalar or open object can be given. Without one, JSON could say nothing. */
  hasContent = false;
  private readonly indexes = new Map<string, number>();
  private readonly formIds = new Map<Form, number>();

  constructor(private readonly findings: DiagnosticCollector) {}

  /** @param name Of the place where the type is first met, for what is left out inside it */
  add({ scalars, isNullable, forms: all }: Alternatives, name: string): number {
    const forms = all.filter(isFit);
    const scalar = scalars.length ? wordType(scalars) : undefined;
    for (const form of forms) this.formIds.set(form, this.formIds.get(form) ?? this.formIds.size);
    const key = JSON.stringify([scalar, isNullable, forms.map((form) => this.formIds.get(form))]);
    const known = this.indexes.get(key);
    if (known !== undefined) return known;

    const isAny = scalar?.accepts.some(({ any }) => any) || scalars.some(isUntyped);
    const nouns = [scalar?.expected, ...forms.map(({ kind }) => NOUNS[kind]), isNullable && 'null'];
    const type: JsonType = isAny
      ? { expected: 'any value', scalar: wordType([{ kind: 'any' }]) }
      : {
          expected: [...new Set(nouns)].filter(Boolean).join(', or ') || 'nothing',
          ...(scalar && { scalar }),
          ...(isNullable && { null: true }),
        };
    const index = this.types.push(type) - 1;
    this.indexes.set(key, index);
    this.hasContent ||= !!scalar || !all.length || forms.some(({ kind }) => kind === 'any-object');
    if (forms.length && !isAny) type.forms = forms.map((form) => this.formOf(form, name));
    return index;
  }

  private formOf(form: Form, name: string): JsonForm {
    const { kind, atLeast, key } = form;
    if (kind === 'any-object') return { kind };
    const places = form.places.map((each) => this.add(each, name));
    const properties = form.properties.flatMap((each) => this.propertyOf(each, name) ?? []);
    const rest = form.item && !obstacleOf(form.item) && { item: this.add(form.item, name) };
    if (kind === 'array' || kind === 'set')
      return { kind, ...(places.length && { places }), ...rest, ...(atLeast && { atLeast }) };
    return {
      kind,
      ...(properties.length && { properties }),
      ...(rest && key && { key: wordType(key), ...rest }),
    };
  }

  private propertyOf({ field, type, required }: Property, owner: string): JsonProperty | undefined {
    const name = `${owner}.${field.name}`;
    const obstacle = obstacleOf(type);
    if (obstacle && type.forms.length) {
      const { path, reason } = obstacle;
      const needs = path.length ? `needs ${name}${path.join('')}, which ` : '';
      this.leftOut.push({ name, reason: `it ${needs}is ${reason}` });
    }
    if (obstacle && !type.isNullable) return undefined;
    const limits = this.limitsOf(field);
    // A library's prose would make up most of a program.
    const about = !field.library && describedBy(field.doc).about;
    return {
      key: field.name,
      type: this.add(type, name),
      ...(required && { required }),
      ...(limits && { limits }),
      ...(hasTag(field.doc, 'secret') && { secret: true }),
      ...(about && { about }),
    };
  }

  /** The type may serve other ends too, so a bad tag is only a warning. */
  private limitsOf(field: Field): Limits | undefined {
    const tags = field.doc.tags.filter(({ name }) => LIMIT_TAGS.includes(name));
    if (!tags.length) return undefined;
    const own = new DiagnosticCollector();
    const tagged = { ...field, doc: { text: '', tags } };
    const { limits } = withValueTags(ANY_LIST, tagged, false, own);
    for (const { span: place, message, fix } of own.list) this.findings.warn(place, message, fix);
    return limits;
  }
}

function isUntyped({ kind }: Alternatives['scalars'][number]): boolean {
  return kind === 'untyped';
}
