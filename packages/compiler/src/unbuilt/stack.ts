export interface CallSite {
  /** A path or a file URL. */
  file: string;
  line: number;
  column: number;
  /** The frame as a stack prints it, which a loader's source map may have moved. */
  printed: string;
  /** The thunk's code, as it runs. */
  thunk: string;
}

/** Enough to get past our own frames. */
const FRAMES = 12;

/** The stack as data, and as the host prints it, a line to a frame. */
function currentStack(): [frames: NodeJS.CallSite[], printed: string[]] {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const raw: { stack?: unknown } = {};
  const text: { stack?: unknown } = {};
  Error.stackTraceLimit = FRAMES;
  Error.captureStackTrace(text);
  const printed = String(text.stack).split('\n').slice(1);
  Error.prepareStackTrace = (_, frames) => frames;
  Error.captureStackTrace(raw);
  const frames = raw.stack;
  Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  return [Array.isArray(frames) ? frames : [], printed];
}

/**
 * The first frame outside the bundle that this code is built into.
 * @returns It, and that bundle's own path or file URL
 */
export function callerOf(thunk: unknown): [site: CallSite, here: string] | undefined {
  const [frames, printed] = currentStack();
  const here = frames[0]?.getFileName();
  // By its file, since Bun drops the frames of tail calls.
  const index = frames.findIndex((frame) => frame.getFileName() !== here);
  const caller = frames[index];
  const file = caller?.getFileName();
  if (!here || !caller || !file) return undefined;
  const site = {
    file,
    line: caller.getLineNumber() ?? 1,
    column: caller.getColumnNumber() ?? 1,
    printed: printed[index] ?? '',
    thunk: String(thunk),
  };
  return [site, here];
}
