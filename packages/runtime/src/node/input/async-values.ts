// Binding is synchronous, so that `parser()` can share it. To support stdin and async parsers, this
// feature binds, waits for the promises that binding started, and binds again until none is left.
import type { Effects } from '../../pipeline/effects.js';
import { attempt, fail } from '../../pipeline/parse-error.js';
import type { RawValues } from '../../pipeline/raw-value.js';
import type { BoundCall } from '../../pipeline/stages.js';
import type { Command } from '../../schema/schema.js';
import type { NodeFeature } from '../core/stages.js';
import { expectToSettle } from '../core/unsettled.js';

export const asyncValues: NodeFeature = (inner) => {
  const effects: Required<Effects> = { results: Object.create(null), promises: [], deferred: [] };
  // A config file must be read only once too: it may be a pipe, or be read by the author's code.
  const fallbacksByCommand = new Map<Command, RawValues>();

  return {
    applyFallbacks(binding): RawValues {
      const { request } = binding;
      if (!request.effects) return inner.applyFallbacks(binding);
      const values = fallbacksByCommand.get(request.command) ?? inner.applyFallbacks(binding);
      fallbacksByCommand.set(request.command, values);
      return values;
    },
    async bindAsync(request, run): Promise<BoundCall> {
      for (;;) {
        const { value: call, error } = attempt(() => run.stages.bind({ ...request, effects }));
        const promises = effects.promises.splice(0);
        const deferred = effects.deferred.splice(0);
        // Promises come before the error, which may only be due to a value that has not arrived.
        if (promises.length) await expectToSettle(run, Promise.all(promises));
        else if (error) fail(error);
        else if (deferred.length) deferred.forEach((start) => start());
        else return call;
      }
    },
  };
};
