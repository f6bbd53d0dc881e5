import type { NodePart } from './stages.js';

/** Finds a command's function in what the thunk gave, and keeps its object as `this`. */
export const methods: NodePart = (inner) => ({
  call(thunk, bound, run): Promise<number | undefined> {
    const find = async (globals: unknown): Promise<unknown> => {
      let parent: unknown;
      let node: unknown = await thunk(globals);
      for (const key of bound.line.keys) {
        parent = node;
        node = await Object(parent)[key];
      }
      // Not its own `bind`, which a function that is also a namespace may have.
      return Reflect.apply(Function.prototype.bind, node, [parent]);
    };
    return inner.call(find, bound, run);
  },
});
