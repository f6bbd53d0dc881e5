import type { PartTable } from '../parts.js';
import { entriesOf } from '../portable/objects.js';

/** @param names The only ones that are wanted */
export function partsIn<Kind>(table: PartTable<Kind>, names?: readonly string[]): Kind[] {
  return entriesOf(table)
    .filter(([name]) => !names || names.indexOf(name) >= 0)
    .map(([, { part }]) => part);
}
