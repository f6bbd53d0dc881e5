// What a call's settings add to its schema about values from elsewhere than the command line.
import type { Schema } from '@zeroarg/runtime';
import type { FoundCall } from '../find/calls.js';
import type { Reader } from '../read/context/reader.js';
import { readConfigFiles } from '../read/settings/settings.js';
import type { DiagnosticCollector } from '../schema/support/diagnostics.js';
import { paramsIn } from '../schema/inspect/parts.js';

const NEED_A_PROCESS = ['stdin', 'prompt', 'exists'] as const;

export function addValueSources(
  schema: Schema,
  { kind, node }: FoundCall,
  reader: Reader,
  findings: DiagnosticCollector,
): Schema {
  for (const { span, message, fix } of reader.parsers?.problems() ?? [])
    findings.error(span, message, fix);
  for (const param of kind === 'parser' ? paramsIn(schema) : []) {
    for (const tag of NEED_A_PROCESS.filter((each) => param[each])) {
      const message = `@${tag} does nothing on ${param.name}, since parser() has no process`;
      findings.warn(reader.getSpan(node.expression), message, 'remove the tag, or call zeroarg()');
    }
  }
  const parsers = [...(reader.parsers?.byKey.keys() ?? [])];
  const configFiles = readConfigFiles(node.arguments[1], reader);
  return { ...schema, ...(parsers.length && { parsers }), ...(configFiles && { configFiles }) };
}
