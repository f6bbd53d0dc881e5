import type { NodePart } from './stages.js';

/** Disposes of what the thunk gave, once, however the call ends. */
export const disposal: NodePart = (inner) => {
  let root: Partial<Disposable & AsyncDisposable> | undefined;
  let disposed: Promise<void> | undefined;
  const dispose = async (): Promise<void> =>
    (root?.[Symbol.asyncDispose] ?? root?.[Symbol.dispose])?.call(root);
  return {
    async call(thunk, bound, run): Promise<number | undefined> {
      const keep = async (globals: unknown): Promise<unknown> => (root = await thunk(globals));
      // A failure is reported first, so that one in disposing does not hide it.
      const code = await inner.call(keep, bound, run).catch(run.report);
      const disposing = await (disposed ??= dispose()).catch(run.report);
      return code || disposing || undefined;
    },
    async close(): Promise<void> {
      await inner.close();
      await (disposed ??= dispose());
    },
  };
};
