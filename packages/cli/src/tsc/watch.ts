// --watch, in tsc's words. Its own watcher could not wait for the schemas, or stop for them.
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
const ERROR_LINE = /^(?:\S.*?(?:\): | - ))?error TS\d+: /gm;

function announce(message: string, { isPretty }: TscPlan): void {
  const time = new Date().toLocaleTimeString('en-US', { timeStyle: 'medium' }).padStart(11, '0');
  const stamp = time.replace(/\s/, ' ');
  process.stdout.write(`${isPretty ? `[\x1b[90m${stamp}\x1b[0m]` : `${stamp} -`} ${message}\n\n`);
}

function clearScreen({ projects }: TscPlan): void {
  const keeps = projects.some(
    ({ options }) =>
      options.preserveWatchOutput || options.diagnostics || options.extendedDiagnostics,
  );
  if (!keeps) process.stdout.write(CLEAR_SCREEN);
}

/** A place for what tsc's watcher would keep in memory. */
function temporaryBuildInfoPath(): string {
  const folder = mkdtempSync(join(tmpdir(), 'zeroarg-tsc-'));
  onProcessEnd(() => rmSync(folder, { recursive: true, force: true }));
  return join(folder, 'watch.tsbuildinfo');
}

function argsForOneRun(line: TscCommandLine, plan: TscPlan, buildInfo: string): string[] {
  const { incremental, composite } = plan.projects[0]?.options ?? {};
  const hasOwnState = line.isBuild || incremental !== undefined || composite;
  const state = hasOwnState ? [] : ['--incremental', '--tsBuildInfoFile', buildInfo];
  return [...line.args, '--watch', 'false', '--pretty', String(plan.isPretty), ...state];
}

/** New output changes what a folder lists, and is no change to the project. */
function isSamePlan(before: TscPlan, after: TscPlan): boolean {
  const outline = ({ consulted, projects, diagnostics }: TscPlan): string =>
    JSON.stringify([consulted.files.toSorted(), projects, diagnostics]);
  return outline(before) === outline(after) && before.consulted.areContentsFresh();
}

export async function watch(
  line: TscCommandLine,
  first: TscPlan,
  replan: () => TscPlan,
): Promise<never> {
  const buildInfo = temporaryBuildInfoPath();
  let plan = first;
  let opening = 'Starting compilation in watch mode...';
  for (;;) {
    clearScreen(plan);
    announce(opening, plan);
    let output = '';
    const status = await compileOnce(line, plan, {
      args: argsForOneRun(line, plan, buildInfo),
      onOutput(text) {
        output += text;
        process.stdout.write(text);
      },
    });
    const printed = stripVTControlCharacters(output).match(ERROR_LINE)?.length ?? 0;
    // Under --quiet, all that is known is that there was one.
    const errors = countErrors(plan) + printed || Math.sign(status);
    announce(`${formatErrorCount(errors)} Watching for file changes.`, plan);

    for (let isSame = true; isSame;) {
      const { consulted } = plan;
      await waitUntilStale(() => !consulted.isFresh(), consulted.files);
      const next = replan();
      isSame = isSamePlan(plan, next);
      plan = next;
    }
    // The change may have come while the plan was being made.
    if (!plan.consulted.isFresh()) plan = replan();
    opening = 'File change detected. Starting incremental compilation...';
  }
}
