import type { Schema } from '@zeroarg/runtime';
import type { Call } from '../compile/call.js';
import { escaped, packedSchema } from './packed.js';

/** Up to this many characters, unpacking would cost more than it saves. */
const SMALL = 20_000;

/** Code on one line that gives the schema. It is safe in an old engine, and inside a script element. */
export function schemaLiteral(schema: Schema): string {
  const json = JSON.stringify(schema);
  return (json.length > SMALL ? packedSchema(schema) : json).replace(
    /[\u2028\u2029]|<(?=\/script|!--)/gi,
    escaped,
  );
}

/** What to insert at a call's `insertAt`. It stays on one line, so no line moves. */
export function insertion({ argumentCount }: Call, schema: Schema): string {
  return `${argumentCount < 2 ? ', void 0' : ''}, ${schemaLiteral(schema)}`;
}
