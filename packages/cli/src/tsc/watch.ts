// `zeroarg tsc --watch`. tsc's own watcher cannot wait for the schemas or stop for their errors, so
// this runs tsc once for each change and prints the same status lines as that watcher.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { waitUntilStale } from '../support/wait-until-stale.js';
import type { TscCommandLine } from './command-line.js';
import { compileOnce, formatErrorCount, countErrors } from './compile.js';
import type { TscPlan } from './plan.js';
import { onProcessEnd } from './signals.js';

const CLEAR_SCREEN = '\x1b[2J\x1b[3J\x1b[H';
/** tsc reports its number of errors only as text, so they are counted in its output. */
const ERROR_LINE = /^(?:\S.*?(?:\): | - ))?error TS\d+: /gm;

function announce(message: string, { isPretty }: TscPlan): void {
  const time = new Date().toLocaleTimeString('en-US', { timeStyle: 'medium' }).padStart(11, '0');
  const stamp = time.replace(/\s/, ' ');
  process.stdout.write(`${isPretty ? `[\x1b[90m${stamp}\x1b[0m]` : `${stamp} -`} ${message}\n\n`);
}

function clearScreen({ projects }: TscPlan): void {
  const keepsOutput = projects.some(
    ({ options }) =>
      options.preserveWatchOutput || options.diagnostics || options.extendedDiagnostics,
  );
  if (!keepsOutput) process.stdout.write(CLEAR_SCREEN);
}

/** Separate runs need a file for the state that tsc's own watcher keeps in memory. */
function temporaryBuildInfoPath(): string {
  const folder = mkdtempSync(join(tmpdir(), 'zeroarg-tsc-'));
  onProcessEnd(() => rmSync(folder, { recursive: true, force: true }));
  return join(folder, 'watch.tsbuildinfo');
}

function argsForOneRun(commandLine: TscCommandLine, plan: TscPlan, buildInfo: string): string[] {
  const { incremental, composite } = plan.projects[0]?.options ?? {};
  const hasOwnState = commandLine.isBuild || incremental !== undefined || composite;
  const stateArgs = hasOwnState ? [] : ['--incremental', '--tsBuildInfoFile', buildInfo];
  return [...commandLine.args, '--watch', 'false', '--pretty', String(plan.isPretty), ...stateArgs];
}

/** Writing output changes a folder's listing. That must not count as a change to the project. */
function isSamePlan(before: TscPlan, after: TscPlan): boolean {
  const summarize = ({ tracker, projects, diagnostics }: TscPlan): string =>
    JSON.stringify([tracker.files.toSorted(), projects, diagnostics]);
  return summarize(before) === summarize(after) && before.tracker.areContentsFresh();
}

export async function watch(
  commandLine: TscCommandLine,
  first: TscPlan,
  replan: () => TscPlan,
): Promise<never> {
  const buildInfo = temporaryBuildInfoPath();
  let plan = first;
  let startMessage = 'Starting compilation in watch mode...';
  for (;;) {
    clearScreen(plan);
    announce(startMessage, plan);
    let output = '';
    const status = await compileOnce(commandLine, plan, {
      args: argsForOneRun(commandLine, plan, buildInfo),
      onOutput(text) {
        output += text;
        process.stdout.write(text);
      },
    });
    const printed = stripVTControlCharacters(output).match(ERROR_LINE)?.length ?? 0;
    // Under --quiet no errors are printed, so a failure counts as one error.
    const errors = countErrors(plan) + printed || Math.sign(status);
    announce(`${formatErrorCount(errors)} Watching for file changes.`, plan);

    for (let isSame = true; isSame;) {
      const { tracker } = plan;
      await waitUntilStale(() => !tracker.isFresh(), tracker.files);
      const next = replan();
      isSame = isSamePlan(plan, next);
      plan = next;
    }
    // A file may have been saved while the plan was being made.
    if (!plan.tracker.isFresh()) plan = replan();
    startMessage = 'File change detected. Starting incremental compilation...';
  }
}
