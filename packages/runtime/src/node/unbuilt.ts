export interface CallSite {
  /** A path or a file URL. */
  file: string;
  line: number;
  column: number;
}

/** What the full package keeps beside this runtime, under `LOADER`. */
export interface Loader {
  loadSchema(site: CallSite, warn: (message: string) => void): unknown;
}

const LOADER = './zeroarg-unbuilt.cjs';

/** The frame of the code that called this function. */
function callerOf(callee: CallableFunction): NodeJS.CallSite | undefined {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const holder: { stack?: NodeJS.CallSite[] } = {};
  Error.prepareStackTrace = (_, frames) => frames;
  Error.stackTraceLimit = 1;
  Error.captureStackTrace(holder, callee);
  const frames = holder.stack;
  Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  return Array.isArray(frames) ? frames[0] : undefined;
}

/**
 * Asks the compiler for the schema of a call that was not built. No bundler can follow this
 * `require`, so a bundle never holds the compiler: there, and in `@zeroarg/runtime`, it finds
 * nothing, and the call says how to build.
 */
export function findSchema(entry: CallableFunction, warn: (message: string) => void): unknown {
  const [here, caller] = [callerOf(callerOf), callerOf(entry)];
  const file = caller?.getFileName();
  let loader: Loader;
  try {
    loader = process.getBuiltinModule('node:module').createRequire(here?.getFileName() ?? '')(
      LOADER,
    );
  } catch {
    return undefined;
  }
  if (!caller || !file) return undefined;
  const site = { file, line: caller.getLineNumber() ?? 1, column: caller.getColumnNumber() ?? 1 };
  return loader.loadSchema(site, warn);
}
