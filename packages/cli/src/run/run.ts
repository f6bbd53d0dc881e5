// Runs a program in this very process, so that stdin, signals and the exit code are its own.
import type { CompilerOptions } from '@zeroarg/compiler';
import { findSource } from '../source-file.js';
import { Planner } from './planner.js';
import { start } from './start.js';
import { type Plan, Units } from './units.js';

export function run(file: string, args: string[], given: CompilerOptions): void {
  const { file: entry, options } = findSource(file, given, 'cjs');
  const plan: Plan = { options: { ...options, words: args }, main: entry, units: new Map() };
  const planner = new Planner(plan);
  const program = planner.addProgram(entry);
  // A module whose exports are the commands is imported, so it must not take itself for the script.
  if (plan.main) process.argv[1] = entry;
  process.argv.splice(2, Infinity, ...args);
  // Once our own command has ended, so that what the program throws is not taken for ours.
  setImmediate(() => start(program, new Units(plan, planner)));
}
