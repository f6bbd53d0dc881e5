// TypeScript's synchronous API starts only under Node, so other runtimes hand their work to `node`.
import type { Jobs } from '../subprocess/jobs.js';

export const NON_NODE_RUNTIME = ['bun', 'deno'].find((name) => name in process.versions);

/** The built name of jobs.ts, which lies beside every file that asks. */
export const JOBS_FILE = './zeroarg-node-jobs.js';

export type Reply<T> = { result: T } | { error: string };

export function nodeRequiredMessage(cause: string): string {
  return (
    `zeroarg's compiler does not run under ${NON_NODE_RUNTIME ?? 'this runtime'}, and could not start Node (${cause}). ` +
    'Put Node 20.19 or later on the PATH, or run a program that `zeroarg build` has built.'
  );
}

export function runInNode<Name extends keyof Jobs>(
  script: string,
  name: Name,
  ...args: Parameters<Jobs[Name]>
): ReturnType<Jobs[Name]> {
  const { spawnSync } = process.getBuiltinModule('node:child_process');
  const { stdout, stderr, error } = spawnSync(
    NON_NODE_RUNTIME ? 'node' : process.execPath,
    [script],
    {
      input: JSON.stringify([name, args]),
      encoding: 'utf8',
      maxBuffer: Infinity,
      windowsHide: true,
    },
  );
  // A module that Node preloads may print too.
  const line = stdout?.split('\n').findLast((text) => /^\{"(result|error)":/.test(text));
  if (!line) throw new Error(nodeRequiredMessage(error?.message ?? stderr.trim()));
  const reply: Reply<ReturnType<Jobs[Name]>> = JSON.parse(line);
  if ('error' in reply) throw new Error(reply.error);
  return reply.result;
}
