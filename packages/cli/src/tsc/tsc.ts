// TypeScript 7 has no transformers, so this runs its tsc, and puts the schemas into what that wrote.
import { Session } from '@zeroarg/compiler';
import { UsageError } from '@zeroarg/runtime';
import { type TscCommandLine, readCommandLine } from './command-line.js';
import { compileOnce } from './compile.js';
import { runTsc } from './run-tsc.js';
import { planCompilation, type TscPlan } from './plan.js';
import { watch } from './watch.js';

function withSession<T>(isWatched: boolean, work: (session: Session) => T): T {
  const session = new Session({ oneShot: !isWatched });
  try {
    return session.compiler.engine.withCrashRecovery('', () => work(session));
  } finally {
    session.close();
  }
}

/** tsc's own words are the best for a command line that it refuses. */
async function reportBadCommandLine({ args, options }: TscCommandLine): Promise<number> {
  const status = await runTsc({ args: options.watch ? [...args, '--watch', 'false'] : args });
  if (status) return status;
  throw new UsageError(
    'tsc took these options, but zeroarg cannot read them, so its output has no schemas',
  );
}

export async function tsc(args: string[]): Promise<number> {
  const [line, unwatched] = withSession(false, (session): [TscCommandLine, TscPlan?] => {
    const read = readCommandLine(args, session.compiler.engine.api);
    const isPlain = !read.compilesNothing && !read.hasErrors && !read.options.watch;
    return isPlain ? [read, planCompilation(read, session)] : [read];
  });
  if (line.compilesNothing) return runTsc({ args });
  if (line.hasErrors) return reportBadCommandLine(line);

  // A watcher's engine must record its inputs, which the first does not.
  const replan = (): TscPlan => withSession(true, (session) => planCompilation(line, session));
  const plan = unwatched ?? replan();
  if (!plan.projects.length) return reportBadCommandLine(line);
  return unwatched ? compileOnce(line, plan, { args }) : watch(line, plan, replan);
}
