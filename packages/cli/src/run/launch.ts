// Runs a program in this very process, so that stdin, signals and the exit code are its own.
import { startProgram } from './loader/start.js';
import { type RunPlan, type OnDemandPlanner, ModuleStore } from './loader/plan.js';

export interface PreparedRun {
  /** The file to start: the one that was named, or an entry that was made for its exports. */
  program: string;
  plan: RunPlan;
  /** As they are printed. */
  warnings: string;
}

export function launch(
  { program, plan, warnings }: PreparedRun,
  words: string[],
  planner?: OnDemandPlanner,
): void {
  if (warnings) process.stderr.write(warnings);
  // A module whose exports are the commands is imported, so it must not take itself for the script.
  if (plan.main) process.argv[1] = plan.main;
  process.argv.splice(2, Infinity, ...words);
  // Once our own command has ended, so that what the program throws is not taken for ours.
  setImmediate(() => startProgram(program, new ModuleStore(plan, planner)));
}
