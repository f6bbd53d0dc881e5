import type { ExitCode, NodeFeature } from '../core/stages.js';
import { expectToSettle } from '../core/unsettled.js';

/**
 * For anything but a plain synchronous function: disposes of what the thunk returned, however the
 * call ends, and reports a promise that never settles.
 */
export const asyncFunctions: NodeFeature = (inner) => {
  let root: Partial<Disposable & AsyncDisposable> | undefined;
  let disposal: Promise<void> | undefined;
  const dispose = async (): Promise<void> =>
    (root?.[Symbol.asyncDispose] ?? root?.[Symbol.dispose])?.call(root);
  const disposeOnce = (): Promise<void> => (disposal ??= dispose());

  return {
    execute(thunk, call, run): Promise<ExitCode> {
      const keepRoot = async (globals: unknown): Promise<unknown> => (root = await thunk(globals));
      const executeAndDispose = async (): Promise<ExitCode> => {
        // The function's failure is reported before disposing, so that a second failure cannot hide it.
        const code = await inner.execute(keepRoot, call, run).catch(run.report);
        const disposalCode = await disposeOnce().catch(run.report);
        return code || (disposalCode ?? code);
      };
      return expectToSettle(run, executeAndDispose());
    },
    async close(): Promise<void> {
      await inner.close();
      await disposeOnce();
    },
  };
};
