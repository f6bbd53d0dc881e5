import { commandPath } from '../pipeline/context.js';
import type { HelpPage } from '../pipeline/help-page.js';
import { attempt, fail } from '../pipeline/parse-error.js';
import type { BoundCall, Feature } from '../pipeline/stages.js';
import { overloadRequests } from '../sources/overload-requests.js';
import { unique } from '../utils/arrays.js';
import { closestError, measureFailure, type OverloadFailure } from './closest-overload.js';

/** An overloaded function is called with the first signature that accepts all of the input. */
export const overloads: Feature = (inner) => ({
  toRequest: (argv) => ({ ...inner.toRequest(argv), overloads: overloadRequests(argv, inner) }),
  bind(request): BoundCall {
    if (!request.overloads) return inner.bind(request);
    const failures: OverloadFailure[] = [];
    for (const overload of request.overloads) {
      const { value: call, error } = attempt(() => inner.bind(overload));
      if (!error) return call;
      failures.push(measureFailure(overload, error));
    }
    return fail(closestError(failures));
  },
  helpPage(argv): HelpPage {
    const page = inner.helpPage(argv);
    const { usage: ownUsage, overloads: signatures = [] } = argv.command;
    const otherLines = signatures
      .filter(({ usage }) => usage !== ownUsage)
      .map(({ usage }) => `${commandPath(argv)} ${usage}`.trim());
    return { ...page, usage: unique([page.usage, ...otherLines]).join('\n') };
  },
});
