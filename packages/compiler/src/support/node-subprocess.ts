// TypeScript's synchronous API starts only under Node, so Bun and Deno hand their compiling to a
// `node` child process. This is the parent's side, and subprocess/jobs.ts is the child's.

/** The name of the current runtime, or undefined under Node. */
export const NON_NODE_RUNTIME = ['bun', 'deno'].find((name) => name in process.versions);

/**
 * The build turns subprocess/jobs.ts into this file, in the same folder as every file that starts
 * it.
 */
export const JOBS_FILE = './zeroarg-node-jobs.js';

export type JobName = 'compile' | 'compileUnbuilt';

/** A function whose arguments and result are JSON data. */
export type Job = (...args: never[]) => unknown;

export type JobReply<Result> = { result: Result } | { error: string };

export function nodeRequiredMessage(cause: string): string {
  return (
    `zeroarg's compiler does not run under ${NON_NODE_RUNTIME ?? 'this runtime'}, and could not start Node (${cause}). ` +
    'Put Node 20.19 or later on the PATH, or run a program that `zeroarg build` has built.'
  );
}

/**
 * Runs a job in a child process and waits for its result. Pass the type of the job's function as
 * `Fn`.
 *
 * @param script The absolute path of `JOBS_FILE`
 */
export function runInNode<Fn extends Job>(
  script: string,
  name: JobName,
  ...args: Parameters<Fn>
): ReturnType<Fn> {
  const { spawnSync } = process.getBuiltinModule('node:child_process');
  const node = NON_NODE_RUNTIME ? 'node' : process.execPath;
  const { stdout, stderr, error } = spawnSync(node, [script], {
    input: JSON.stringify([name, args]),
    encoding: 'utf8',
    maxBuffer: Infinity,
    windowsHide: true,
  });
  // The reply is not always the only output, since a module that Node preloads may print too.
  const line = stdout?.split('\n').findLast((text) => /^\{"(result|error)":/.test(text));
  if (!line) throw new Error(nodeRequiredMessage(error?.message ?? stderr.trim()));
  const reply: JobReply<ReturnType<Fn>> = JSON.parse(line);
  if ('error' in reply) throw new Error(reply.error);
  return reply.result;
}
