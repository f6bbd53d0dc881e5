import type { Schema } from '@zeroarg/runtime';
import type { Call } from '../driver/call.js';
import { unicodeEscape, packSchema } from './pack-schema.js';

/** Up to this many characters, unpacking would cost more than it saves. */
const SMALL = 20_000;

/** Code on one line that gives the schema. It is safe in an old engine, and inside a script element. */
export function printSchema(schema: Schema): string {
  const json = JSON.stringify(schema);
  return (json.length > SMALL ? packSchema(schema) : json).replace(
    /[\u2028\u2029]|<(?=\/script|!--)/gi,
    unicodeEscape,
  );
}

/** What to insert at a call's `insertAt`. It stays on one line, so no line moves. */
export function printSchemaArguments({ argumentCount }: Call, schema: Schema): string {
  return `${argumentCount < 2 ? ', void 0' : ''}, ${printSchema(schema)}`;
}
