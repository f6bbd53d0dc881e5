// Adds the `parse` and config file settings of a call to its schema, and warns of tags that need a
// process in a call that has none.
import { allParams, type Schema } from '@zeroarg/runtime';
import type { FoundCall } from '../find/calls.js';
import type { Reader } from '../read/context/reader.js';
import { readConfigFiles } from '../read/settings/settings.js';
import type { DiagnosticCollector } from '../schema/support/diagnostics.js';
import { TAGS_THAT_NEED_A_PROCESS } from '../schema/tags/registry.js';

export function addValueSources(
  schema: Schema,
  { kind, node }: FoundCall,
  reader: Reader,
  diagnostics: DiagnosticCollector,
): Schema {
  for (const { span, message, fix } of reader.parsers?.problems() ?? [])
    diagnostics.error(span, message, fix);
  for (const param of kind === 'parser' ? allParams(schema) : []) {
    for (const tag of TAGS_THAT_NEED_A_PROCESS.filter((each) => param[each])) {
      const message = `@${tag} does nothing on ${param.name}, since parser() does not use stdin, files or the terminal`;
      diagnostics.warn(
        reader.getSpan(node.expression),
        message,
        'remove the tag, or call zeroarg()',
      );
    }
  }
  const parsers = [...(reader.parsers?.byKey.keys() ?? [])];
  const configFiles = readConfigFiles(node.arguments[1], reader);
  return { ...schema, ...(parsers.length && { parsers }), ...(configFiles && { configFiles }) };
}
