// TypeScript 7 has no transformers, so this runs its tsc, and puts the schemas into what that wrote.
import { Session } from '@zeroarg/compiler';
import { UsageError } from '@zeroarg/runtime';
import { type CommandLine, readCommandLine } from './command-line.js';
import { compile } from './compile.js';
import { runOriginal } from './original.js';
import { makePlan, type Plan } from './plan.js';
import { watch } from './watch.js';

function inSession<T>(isWatched: boolean, work: (session: Session) => T): T {
  const session = new Session({ once: !isWatched });
  try {
    return session.compiler.engine.guard('', () => work(session));
  } finally {
    session.close();
  }
}

/** tsc's own words are the best for a command line that it refuses. */
async function refuse({ args, options }: CommandLine): Promise<number> {
  const status = await runOriginal({ args: options.watch ? [...args, '--watch', 'false'] : args });
  if (status) return status;
  throw new UsageError(
    'tsc took these options, but zeroarg cannot read them, so its output has no schemas',
  );
}

export async function tsc(args: string[]): Promise<number> {
  const [line, unwatched] = inSession(false, (session): [CommandLine, Plan?] => {
    const read = readCommandLine(args, session.compiler.engine.api);
    const isPlain = !read.compilesNothing && !read.hasErrors && !read.options.watch;
    return isPlain ? [read, makePlan(read, session)] : [read];
  });
  if (line.compilesNothing) return runOriginal({ args });
  if (line.hasErrors) return refuse(line);

  // A watcher's engine must record its inputs, which the first does not.
  const replan = (): Plan => inSession(true, (session) => makePlan(line, session));
  const plan = unwatched ?? replan();
  if (!plan.projects.length) return refuse(line);
  return unwatched ? compile(line, plan, { args }) : watch(line, plan, replan);
}
