// Runs a program in this process, so that it has the real stdin, signals and exit code.
import { startProgram } from './loader/start.js';
import { ModuleStore } from './loader/module-store.js';
import type { OnDemandPlanner, RunPlan } from './loader/plan.js';

export interface PreparedRun {
  /**
   * The file to start: the one that the user named, or an entry that was generated for its exports.
   */
  program: string;
  plan: RunPlan;
  /** Already formatted, so that a cached run can print them without the compiler. */
  warnings: string;
}

export function launch(
  { program, plan, warnings }: PreparedRun,
  args: string[],
  planner?: OnDemandPlanner,
): void {
  if (warnings) process.stderr.write(warnings);
  // If the exports are the commands, the module is only imported and must not seem to be the
  // script.
  if (plan.main) process.argv[1] = plan.main;
  process.argv.splice(2, Infinity, ...args);
  // Start after our own command has returned, so that the program's errors are not reported as
  // ours.
  setImmediate(() => startProgram(program, new ModuleStore(plan, planner && (() => planner))));
}
