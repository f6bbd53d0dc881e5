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

export interface FoundSchema {
  schema: unknown;
  /** The names of the parts that it needs. To set up all the others would slow the start. */
  parts: readonly string[];
}

/** What the full package keeps beside this runtime, under `LOADER`. */
export interface Loader {
  loadSchema(site: CallSite, warn: (message: string) => void): FoundSchema | undefined;
}

const LOADER = './zeroarg-unbuilt.cjs';

/** Enough to get past our own frames. */
const FRAMES = 10;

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
 * Asks the compiler for the schema of a call that was not built. No bundler can follow this
 * `require`, so a bundle never holds the compiler: there, and in `@zeroarg/runtime`, it finds
 * nothing, and the call says how to build.
 */
export function findSchema(
  thunk: unknown,
  warn: (message: string) => void,
): FoundSchema | undefined {
  const [frames, printed] = currentStack();
  const here = frames[0]?.getFileName();
  // By its file, since Bun drops the frames of tail calls.
  const index = frames.findIndex((frame) => frame.getFileName() !== here);
  const caller = frames[index];
  const file = caller?.getFileName();
  let loader: Loader;
  try {
    loader = process.getBuiltinModule('node:module').createRequire(here ?? '')(LOADER);
  } catch {
    return undefined;
  }
  if (!caller || !file) return undefined;
  const site = {
    file,
    line: caller.getLineNumber() ?? 1,
    column: caller.getColumnNumber() ?? 1,
    printed: printed[index] ?? '',
    thunk: String(thunk),
  };
  return loader.loadSchema(site, warn);
}
