// The stages that need a process: waiting for values, the invoke step, and printing.
import type { Screen } from '../../pipeline/help-page.js';
import type {
  BoundCall,
  CallRequest,
  CommandContext,
  ParsedArgv,
  ProgramSetup,
  Stages,
} from '../../pipeline/stages.js';
import { BASE_STAGES } from '../../program/create-program.js';
import type { Output, Settings } from './settings.js';

/**
 * A number means that the run has failed or was cut short, and the process should end. `undefined`
 * leaves the exit code, and the time to exit, to the author's function.
 */
export type ExitCode = number | undefined;

export interface NodeStages extends Stages {
  readArgv(argv: Settings['argv']): readonly string[];
  /** Does all that follows the resolve step, by calling `bindAsync` and then `execute`. */
  runCommand(thunk: CallableFunction, argv: ParsedArgv, run: Run): Promise<ExitCode>;
  /** Like `bind`, but features may wait here: for stdin, an async parser or a prompt. */
  bindAsync(request: CallRequest, run: Run): BoundCall | Promise<BoundCall>;
  /** Calls `invoke` and then `print`. Features wrap it to set things up and to clean up. */
  execute(thunk: CallableFunction, call: BoundCall, run: Run): Promise<ExitCode>;
  /** Calls the author's function, and resolves to its result. */
  invoke(thunk: CallableFunction, call: BoundCall, run: Run): Promise<unknown>;
  /** Finds the command's function in what the thunk returned. */
  findFunction(root: unknown, context: CommandContext): FoundFunction | Promise<FoundFunction>;
  print(result: unknown, call: BoundCall, run: Run): unknown;
  /** Cleans up when the process must end before `execute` has, because stdout was closed. */
  close(): Promise<void>;
}

export interface NodeSetup extends ProgramSetup {
  readonly settings: Settings;
}

/** A feature for `zeroarg()` only. It is applied afresh for each run, so it may keep state in variables. */
export type NodeFeature = (inner: NodeStages, setup: NodeSetup) => Partial<NodeStages>;

export interface FoundFunction {
  readonly value: unknown;
  /** The object that it is a method of. The function receives this as `this`. */
  readonly holder?: unknown;
}

/** One call of `zeroarg()`. */
export interface Run {
  readonly stages: NodeStages;
  readonly stdout: Output;
  /** False if the words came from the `argv` setting, as in a test. */
  readonly ownsProcess: boolean;
  writeStderr(render: (screen: Screen) => string): void;
  /** Prints an error, and returns its exit code. */
  report(error: unknown): number;
}

async function runCommand(thunk: CallableFunction, argv: ParsedArgv, run: Run): Promise<ExitCode> {
  const { stages } = run;
  return stages.execute(thunk, await stages.bindAsync(stages.toRequest(argv), run), run);
}

async function execute(thunk: CallableFunction, call: BoundCall, run: Run): Promise<undefined> {
  const result = await run.stages.invoke(thunk, call, run);
  if (result !== undefined) await run.stages.print(result, call, run);
}

async function invoke(thunk: CallableFunction, call: BoundCall, run: Run): Promise<unknown> {
  const { value, holder } = await run.stages.findFunction(await thunk(call.globals), call.request);
  // The compiler has checked that it is a function. If it is not, this throws a TypeError.
  return Reflect.apply(value as CallableFunction, holder, call.args);
}

// This is a call and not an object spread, because a bundler cannot drop an unused spread.
export const BASE_NODE_STAGES: NodeStages = /* @__PURE__ */ Object.assign({}, BASE_STAGES, {
  readArgv: (argv) => (Array.isArray(argv) ? argv : process.argv.slice(2)),
  runCommand,
  bindAsync: (request, { stages }) => stages.bind(request),
  execute,
  invoke,
  findFunction: (value) => ({ value }),
  print: (result, _call, { stdout }) => stdout.write(`${String(result)}\n`),
  close: async () => {},
} satisfies Omit<NodeStages, keyof Stages>);
