import { inspect } from 'node:util';
export const show = (...values) => inspect(values, { depth: null, breakLength: Infinity, compact: true, sorted: true });
