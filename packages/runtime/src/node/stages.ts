// The stages that follow binding, where there is a process to run in.
import { BASIC_STAGES } from '../program/assemble.js';
import type { Bound, Part, Stages } from '../stages.js';
import type { Output, Settings } from './settings.js';

export interface NodeStages extends Stages {
  words(argv: Settings['argv']): readonly string[];
  /** Calls the function, and prints what it gives. */
  call(thunk: CallableFunction, bound: Bound, run: Run): Promise<void>;
  print(result: unknown, stdout: Output): Promise<unknown> | unknown;
}

export type NodePart = Part<NodeStages>;

export interface Run {
  readonly stages: NodeStages;
  readonly stdout: Output;
}

async function call(
  thunk: CallableFunction,
  { line, globals, args }: Bound,
  { stages, stdout }: Run,
): Promise<void> {
  let parent: unknown;
  let node: unknown = await thunk(globals);
  for (const key of line.keys) {
    parent = node;
    node = await Object(parent)[key];
  }
  const result: unknown = await Object(node).apply(parent, args);
  if (result !== undefined) await stages.print(result, stdout);
}

// A call, since a bundler cannot drop an unused spread.
export const NODE_STAGES: NodeStages = /* @__PURE__ */ Object.assign({}, BASIC_STAGES, {
  words: (argv: Settings['argv']) => (Array.isArray(argv) ? argv : process.argv.slice(2)),
  call,
  print: (result: unknown, stdout: Output) => stdout.write(`${String(result)}\n`),
});
