// Under cron or in CI, stdin is empty though nobody piped anything. An optional `@stdin` param then
// counts as omitted, and keeps its default. An explicit `-` still gives the empty input.
import { attempt, fail } from '../../pipeline/parse-error.js';
import { type RawValue, type RawValues, ValueSource } from '../../pipeline/raw-value.js';
import type { BoundCall } from '../../pipeline/stages.js';
import { inputForm } from '../../schema/params.js';
import type { Param } from '../../schema/schema.js';
import type { NodeFeature } from '../core/stages.js';
import { stdinIsEmpty, stdinIsOpen } from './stdin.js';

/** A list of files does not count. If no file is named it reads stdin, even an empty one, as `wc` does. */
export function hasOptionalStdin(param: Param): boolean {
  return !!param.stdin && !param.required && !(param.collect && inputForm(param));
}

function isOptionalPipe(raw: RawValue | undefined): boolean {
  return raw?.source === ValueSource.Pipe && hasOptionalStdin(raw.param);
}

export const emptyStdin: NodeFeature = (inner, { settings }) => {
  /** Undefined until stdin has given data or has ended. Until then, binding assumes that it has data. */
  let isEmpty: boolean | undefined;
  /** The current binding has given the pipe to an optional param. */
  let dependsOnPipe = false;

  return {
    applyFallbacks(binding): RawValues {
      const values = inner.applyFallbacks(binding);
      dependsOnPipe ||= Object.values(values).some(isOptionalPipe);
      if (!isEmpty) return values;
      return Object.fromEntries(Object.entries(values).filter(([, raw]) => !isOptionalPipe(raw)));
    },
    bind(request): BoundCall {
      const { effects } = request;
      if (!effects || isEmpty !== undefined) return inner.bind(request);
      dependsOnPipe = false;
      const { value: call, error } = attempt(() => inner.bind(request));
      const findOut = (): unknown =>
        effects.promises?.push(stdinIsEmpty(settings).then((answer) => (isEmpty = answer)));
      const worksIfEmpty = (): boolean => {
        isEmpty = true;
        const result = attempt(() => inner.bind(request));
        isEmpty = undefined;
        return !result.error;
      };
      if (!error) {
        if (dependsOnPipe) effects.deferred?.push(findOut);
        return call;
      }
      // An error such as an unmet `@requires` may go away if stdin turns out to be empty, so it is worth
      // waiting to find out. Any other error, such as a typo, is reported at once.
      if (dependsOnPipe && (stdinIsOpen(settings) || worksIfEmpty())) findOut();
      return fail(error);
    },
  };
};
