// An options object whose type contains itself, as a tree does, can also be given as one word of
// JSON. That form becomes a further overload of the command.
import { takesJson } from '@zeroarg/runtime';
import type { Field, Shape } from '../../signature/signature.js';
import { isOption } from '../model/param-name.js';
import type { CommandParams, ParamDeclaration } from '../model/param.js';
import { DiagnosticCollector } from '../support/diagnostics.js';
import type { TagName } from '../tags/registry.js';
import { buildParametersWithExtras } from './extras.js';

/** How many types are searched. A tree reaches its own type within a few. */
const MAX_TYPES = 50;

/** Builds the parameters again as if recursive options had `@json`, unless that gives an error. */
export function buildWithOptionsAsJson(
  fields: Field[],
  { declarations }: CommandParams,
  globals: ParamDeclaration[],
): CommandParams | undefined {
  if (!declarations.some(({ param }) => isOption(param) && takesJson(param))) return undefined;
  const options = fields.findLast((field) => field.type().some(({ kind }) => kind === 'object'));
  if (!options || options.library || !containsItself(options)) return undefined;
  const tags = [...options.doc.tags, { name: 'json' satisfies TagName, text: '' }];
  const tagged = { ...options, doc: { ...options.doc, tags } };
  const diagnostics = new DiagnosticCollector();
  const changed = fields.map((field) => (field === options ? tagged : field));
  const params = buildParametersWithExtras(changed, globals, diagnostics);
  return diagnostics.errors.length ? undefined : params;
}

function containsItself(field: Field): boolean {
  const roots = field.type().filter((shape) => shape.kind === 'object');
  const queue: Shape[] = [...roots];
  for (const shape of queue) {
    const inner = listInnerShapes(shape).filter((each) => 'id' in each);
    if (inner.some((each) => 'id' in each && roots.some(({ id }) => id === each.id))) return true;
    queue.push(...inner.slice(0, MAX_TYPES - queue.length));
  }
  return false;
}

function listInnerShapes(shape: Shape): Shape[] {
  if (shape.kind === 'object')
    return shape.fields().flatMap((field) => (field.library ? [] : field.type()));
  if (shape.kind === 'tuple') return shape.items().flat();
  return 'item' in shape ? shape.item() : [];
}
