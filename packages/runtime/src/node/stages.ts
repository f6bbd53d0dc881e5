// The stages that follow binding, where there is a process to run in.
import { BASIC_STAGES } from '../program/assemble.js';
import type { Bound, Line, Part, Screen, Stages } from '../stages.js';
import type { Output, Settings } from './settings.js';

export interface NodeStages extends Stages {
  words(argv: Settings['argv']): readonly string[];
  /** Binds the line. A part that must wait for a value does so here. */
  settle(line: Line, run: Run): Bound | Promise<Bound>;
  /** Calls the function, and prints what it gives. It may decide the exit code. */
  call(thunk: CallableFunction, bound: Bound, run: Run): Promise<number | undefined>;
  print(result: unknown, stdout: Output): unknown;
  /** Tidies up, where the process is to end before the call has. */
  close(): Promise<void>;
}

export type NodePart = Part<NodeStages>;

export interface Run {
  readonly stages: NodeStages;
  readonly stdout: Output;
  /** False where the words came from the settings, as in a test. */
  readonly ownsProcess: boolean;
  /** Writes to stderr. */
  complain(render: (screen: Screen) => string): void;
  /** Prints a failure, and gives its exit code. */
  report(error: unknown): number;
}

async function call(
  thunk: CallableFunction,
  { globals, args }: Bound,
  { stages, stdout }: Run,
): Promise<undefined> {
  const result: unknown = await (await thunk(globals))(...args);
  if (result !== undefined) await stages.print(result, stdout);
}

// A call, since a bundler cannot drop an unused spread.
export const NODE_STAGES: NodeStages = /* @__PURE__ */ Object.assign({}, BASIC_STAGES, {
  words: (argv: Settings['argv']) => (Array.isArray(argv) ? argv : process.argv.slice(2)),
  settle: (line: Line) => line.program.stages.bind(line),
  call,
  close: async () => {},
  print: (result: unknown, stdout: Output) => stdout.write(`${String(result)}\n`),
});
