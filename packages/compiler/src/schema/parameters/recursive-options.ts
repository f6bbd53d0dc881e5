// Options whose type holds itself, as a tree's does, may also be given as one word of JSON.
import { takesJson } from '@zeroarg/runtime';
import type { Field, Shape } from '../../signature/signature.js';
import { offerParameters } from './extras.js';
import { DiagnosticCollector } from '../support/diagnostics.js';
import type { ParamDeclaration } from './create-param.js';
import type { Parameters } from './build-parameters.js';

/** How many types are looked into. A tree meets itself within a few. */
const MAX_TYPES = 50;

function partsOf(shape: Shape): Shape[] {
  if (shape.kind === 'object')
    return shape.fields().flatMap((field) => (field.library ? [] : field.type()));
  if (shape.kind === 'tuple') return shape.items().flat();
  return 'item' in shape ? shape.item() : [];
}

function holdsItself(field: Field): boolean {
  const roots = field.type().filter((shape) => shape.kind === 'object');
  const queue: Shape[] = [...roots];
  for (const shape of queue) {
    const parts = partsOf(shape).filter((part) => 'id' in part);
    if (parts.some((part) => 'id' in part && roots.some(({ id }) => id === part.id))) return true;
    queue.push(...parts.slice(0, MAX_TYPES - queue.length));
  }
  return false;
}

/** The same parameters with the options as JSON, where those recur and that has no error. */
export function withOptionsAsJson(
  fields: Field[],
  { declared }: Parameters,
  globals: ParamDeclaration[],
): Parameters | undefined {
  if (!declared.some(({ param }) => param.spellings && takesJson(param))) return undefined;
  const holder = fields.findLast((field) => field.type().some(({ kind }) => kind === 'object'));
  if (!holder || holder.library || !holdsItself(holder)) return undefined;
  const tags = [...holder.doc.tags, { name: 'json', text: '' }];
  const tagged = { ...holder, doc: { ...holder.doc, tags } };
  const findings = new DiagnosticCollector();
  const changed = fields.map((field) => (field === holder ? tagged : field));
  const parameters = offerParameters(changed, globals, findings);
  return findings.errors.length ? undefined : parameters;
}
