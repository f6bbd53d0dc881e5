import { completeKeysOf, type Schema } from '@zeroarg/runtime';
import { findNearMiss } from '../../support/near-miss.js';
import type { Span } from '../../signature/signature.js';
import type { DiagnosticCollector } from '../support/diagnostics.js';
import { paramsIn } from './parts.js';

/** A key of `complete` that names nothing would quietly offer nothing. */
export function checkCompleteKeys(
  keys: { key: string; span: Span }[],
  schema: Schema,
  findings: DiagnosticCollector,
): void {
  if (!keys.length) return;
  const names = paramsIn(schema).flatMap(completeKeysOf);
  for (const { key, span } of keys.filter((each) => !names.includes(each.key))) {
    const meant = findNearMiss(key, names);
    findings.error(
      span,
      `complete has the key '${key}', which matches no parameter or option`,
      meant ? `write '${meant}'` : 'correct its name, or remove it',
    );
  }
}
