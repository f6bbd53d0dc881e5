// Reads the call stack, to learn where in the user's program zeroarg was called.

export interface CallSite {
  /** A path or a file URL. */
  file: string;
  line: number;
  column: number;
  /** The thunk's code as it runs, after any loader has transformed it. */
  thunk: string;
}

/** This is enough frames to get past zeroarg's own. */
const MAX_FRAMES = 16;

/** @param prepare Replaces `Error.prepareStackTrace` during the capture */
function captureStack(prepare = Error.prepareStackTrace): unknown {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const holder: { stack?: unknown } = {};
  Object.assign(Error, { prepareStackTrace: prepare, stackTraceLimit: MAX_FRAMES });
  Error.captureStackTrace(holder);
  const { stack } = holder;
  Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  return stack;
}

const keepFrames = (_: Error, frames: NodeJS.CallSite[]): unknown => frames;

/** Returns the frames, and the index of the first frame that is outside zeroarg's bundle. */
function findCallerFrame(stack: unknown): [frames: NodeJS.CallSite[], index: number] {
  const frames: NodeJS.CallSite[] = Array.isArray(stack) ? stack : [];
  const entryFile = frames[0]?.getFileName();
  // Counting frames would not work, because Bun drops the frames of tail calls.
  return [frames, frames.findIndex((frame) => frame.getFileName() !== entryFile)];
}

/** Returns the user's call, and the path or file URL of zeroarg's own bundle. */
export function getCaller(thunk: unknown): [site: CallSite, entryFile: string] | undefined {
  const [frames, index] = findCallerFrame(captureStack(keepFrames));
  const entryFile = frames[0]?.getFileName();
  const caller = frames[index];
  const file = caller?.getFileName();
  if (!entryFile || !caller || !file) return undefined;
  const line = caller.getLineNumber() ?? 1;
  const column = caller.getColumnNumber() ?? 1;
  return [{ file, line, column, thunk: String(thunk) }, entryFile];
}

/**
 * Returns the caller's line of a printed stack, to which a loader may have applied its source map.
 * To print a stack, V8 counts the lines of the whole bundle, so call this only when it is needed.
 */
export function getPrintedCallerFrame(): string {
  const [, index] = findCallerFrame(captureStack(keepFrames));
  return String(captureStack()).split('\n').slice(1)[index] ?? '';
}
