import { basicConverters } from '../values/converters.js';
import { fail } from '../mistakes/suggest.js';
import type { Binding, Given } from '../stages.js';
import type { Param } from '../schema.js';

/** Checks `@requires` and `@conflicts`. A flag that is switched off counts as not given. */
export function relations({ params, given }: Binding): void {
  const byKey = (key: string): Param | undefined => params.filter((each) => each.key === key).pop();
  const inUse = (param: Param | undefined): Given | undefined => {
    const found = param && given[param.name];
    const [input = ''] = found?.uses.slice(-1)[0] ?? [];
    const canBeOff = param?.flag || param?.negations;
    const off = canBeOff && basicConverters.boolean?.(String(input), { kind: 'boolean' }) === false;
    return off ? undefined : found;
  };
  for (const param of params) {
    const from = inUse(param)?.from;
    if (!from) continue;
    for (const key of param.requires ?? []) {
      const other = byKey(key);
      if (!inUse(other)) fail(`${from} requires ${other?.name}`);
    }
    for (const key of param.conflicts ?? []) {
      const other = inUse(byKey(key));
      if (other) fail(`${from} cannot be used with ${other.from}`);
    }
  }
}
