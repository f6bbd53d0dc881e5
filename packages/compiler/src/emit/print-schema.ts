// Prints a schema as the JavaScript that is inlined in a call.
import type { Schema } from '@zeroarg/runtime';
import type { Call } from '../driver/call.js';
import { unicodeEscape, packSchema } from './pack-schema.js';

/**
 * For a schema whose JSON has at most this many characters, unpacking would cost more than it
 * saves.
 */
const MAX_UNPACKED_LENGTH = 20_000;

/**
 * Line terminators that ES5 forbids in a string, and a `<` that could end an HTML script element.
 */
const UNSAFE_CHARACTERS = /[\u2028\u2029]|<(?=\/script|!--)/gi;

/** Returns an expression, on one line, whose value is the schema. */
export function printSchema(schema: Schema): string {
  const json = JSON.stringify(schema);
  const code = json.length > MAX_UNPACKED_LENGTH ? packSchema(schema) : json;
  return code.replace(UNSAFE_CHARACTERS, unicodeEscape);
}

/**
 * Returns the text to insert at a call's `insertAt`. It has no line break, so no later line moves.
 */
export function printSchemaArguments({ argumentCount }: Call, schema: Schema, prefix = ''): string {
  return `${argumentCount < 2 ? ', void 0' : ''}, ${prefix}${printSchema(schema)}`;
}
