// Adds the `parse` and config file settings of a call to its schema.
import type { Schema } from '@zeroarg/runtime';
import type { FoundCall } from '../find/calls.js';
import type { Reader } from '../read/context/reader.js';
import { readConfigFiles } from '../read/settings/settings.js';
import type { DiagnosticCollector } from '../schema/support/diagnostics.js';

export function addValueSources(
  schema: Schema,
  { node }: FoundCall,
  reader: Reader,
  diagnostics: DiagnosticCollector,
): Schema {
  for (const { span, message, fix } of reader.parsers?.problems() ?? [])
    diagnostics.error(span, message, fix);
  const parsers = [...(reader.parsers?.byKey.keys() ?? [])];
  const configFiles = readConfigFiles(node.arguments[1], reader);
  return { ...schema, ...(parsers.length && { parsers }), ...(configFiles && { configFiles }) };
}
