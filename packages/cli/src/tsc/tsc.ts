// `zeroarg tsc`. TypeScript 7 has no transformers, so this runs the real tsc and then puts the
// schemas into the files that tsc wrote.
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

/** Runs tsc only so that it explains what is wrong with the command line, in its own words. */
async function reportBadCommandLine({ args, options }: TscCommandLine): Promise<number> {
  const status = await runTsc({ args: options.watch ? [...args, '--watch', 'false'] : args });
  if (status) return status;
  throw new UsageError(
    'tsc took these options, but zeroarg cannot read them, so its output has no schemas',
  );
}

export async function tsc(args: string[]): Promise<number> {
  const [commandLine, oneShotPlan] = withSession(false, (session): [TscCommandLine, TscPlan?] => {
    const parsed = readCommandLine(args, session.compiler.engine.api);
    const compilesOnce = !parsed.compilesNothing && !parsed.hasErrors && !parsed.options.watch;
    return compilesOnce ? [parsed, planCompilation(parsed, session)] : [parsed];
  });
  if (commandLine.compilesNothing) return runTsc({ args });
  if (commandLine.hasErrors) return reportBadCommandLine(commandLine);

  // Watch mode needs a session that tracks its inputs, which the first session does not do.
  const replan = (): TscPlan =>
    withSession(true, (session) => planCompilation(commandLine, session));
  const plan = oneShotPlan ?? replan();
  if (!plan.projects.length) return reportBadCommandLine(commandLine);
  return oneShotPlan ? compileOnce(commandLine, plan, { args }) : watch(commandLine, plan, replan);
}
