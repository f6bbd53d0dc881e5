export interface CallSite {
  /** A path or a file URL. */
  file: string;
  line: number;
  column: number;
  /** The thunk's code, as it runs. */
  thunk: string;
}

/** Enough to get past our own frames. */
const FRAMES = 16;

/** @param prepare In place of the host's way to print a stack */
function capture(prepare = Error.prepareStackTrace): unknown {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const holder: { stack?: unknown } = {};
  Object.assign(Error, { prepareStackTrace: prepare, stackTraceLimit: FRAMES });
  Error.captureStackTrace(holder);
  const { stack } = holder;
  Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  return stack;
}

const asData = (_: Error, frames: NodeJS.CallSite[]): unknown => frames;

/** The frames, and the index of the first outside the bundle that this code is built into. */
function withCaller(stack: unknown): [frames: NodeJS.CallSite[], index: number] {
  const frames: NodeJS.CallSite[] = Array.isArray(stack) ? stack : [];
  const here = frames[0]?.getFileName();
  // By its file, since Bun drops the frames of tail calls.
  return [frames, frames.findIndex((frame) => frame.getFileName() !== here)];
}

/** @returns The call, and the bundle's own path or file URL */
export function getCaller(thunk: unknown): [site: CallSite, here: string] | undefined {
  const [frames, index] = withCaller(capture(asData));
  const [here, caller] = [frames[0]?.getFileName(), frames[index]];
  const file = caller?.getFileName();
  if (!here || !caller || !file) return undefined;
  const [line, column] = [caller.getLineNumber() ?? 1, caller.getColumnNumber() ?? 1];
  return [{ file, line, column, thunk: String(thunk) }, here];
}

/**
 * The caller's frame as a stack prints it, which a loader's source map may have moved. To print one,
 * the engine counts the lines of the whole bundle, so it is asked only where needed.
 */
export function getPrintedCallerFrame(): string {
  const [, index] = withCaller(capture(asData));
  return String(capture()).split('\n').slice(1)[index] ?? '';
}
