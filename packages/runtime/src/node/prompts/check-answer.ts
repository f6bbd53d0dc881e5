// Checks an answer while its question is still open, so that the error can be shown in place.
import { attempt, type ParseError } from '../../pipeline/parse-error.js';
import type { RawValue } from '../../pipeline/raw-value.js';
import type { CallRequest } from '../../pipeline/stages.js';
import type { Value } from '../../schema/schema.js';
import { convertRawValue } from '../../values/core/convert.js';
import type { Run } from '../core/stages.js';
import { expectToSettle } from '../core/unsettled.js';

/** It shares the binding's effects, so the author's parser still runs only once for each word. */
export async function findError(
  raw: RawValue,
  valueType: Value,
  { program, effects }: CallRequest,
  run: Run,
): Promise<ParseError | undefined> {
  for (;;) {
    const { error } = attempt(() => convertRawValue(raw, valueType, program.stages, effects));
    // An answer of `-` reads stdin, which must wait until the questions are over.
    effects?.deferred?.splice(0);
    const promises = effects?.promises?.splice(0);
    if (!promises?.length) return error;
    await expectToSettle(run, Promise.all(promises));
  }
}
