// Runs a program in this very process, so that stdin, signals and the exit code are its own.
import { start } from './start.js';
import { type Plan, type Planning, Units } from './units.js';

export interface Prepared {
  /** The file to start: the one that was named, or an entry that was made for its exports. */
  program: string;
  plan: Plan;
  /** As they are printed. */
  warnings: string;
}

export function launch(
  { program, plan, warnings }: Prepared,
  words: string[],
  planner?: Planning,
): void {
  if (warnings) process.stderr.write(warnings);
  // A module whose exports are the commands is imported, so it must not take itself for the script.
  if (plan.main) process.argv[1] = plan.main;
  process.argv.splice(2, Infinity, ...words);
  // Once our own command has ended, so that what the program throws is not taken for ours.
  setImmediate(() => start(program, new Units(plan, planner)));
}
