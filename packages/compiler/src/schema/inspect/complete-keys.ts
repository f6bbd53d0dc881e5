// Checks the keys of the `complete` setting. A key that names no param would silently do nothing.
import { allParams, completerKeys, type Schema } from '@zeroarg/runtime';
import type { Span } from '../../signature/signature.js';
import { findNearMiss } from '../../support/near-miss.js';
import type { DiagnosticCollector } from '../support/diagnostics.js';

export function checkCompleteKeys(
  keys: { key: string; span: Span }[],
  schema: Schema,
  diagnostics: DiagnosticCollector,
): void {
  if (!keys.length) return;
  const names = allParams(schema).flatMap(completerKeys);
  for (const { key, span } of keys.filter((each) => !names.includes(each.key))) {
    const suggestion = findNearMiss(key, names);
    diagnostics.error(
      span,
      `complete has the key '${key}', which matches no parameter or option`,
      suggestion ? `write '${suggestion}'` : 'correct its name, or remove it',
    );
  }
}
