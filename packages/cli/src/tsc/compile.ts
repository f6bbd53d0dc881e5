// One compilation: prints our diagnostics, runs tsc, and puts the schemas into its output.
import { formatDiagnostics, isError } from '@zeroarg/compiler';
import type { TscCommandLine } from './command-line.js';
import type { TscPlan } from './plan.js';
import { prepareReplacement } from './replace-outputs.js';
import { EXIT_OUTPUTS_SKIPPED, runTsc, type TscRunOptions } from './run-tsc.js';

export function formatErrorCount(count: number): string {
  return `Found ${count} ${count === 1 ? 'error' : 'errors'}.`;
}

export function countErrors({ diagnostics, typeErrors }: TscPlan): number {
  return diagnostics.filter(isError).length + typeErrors.count;
}

/** Returns the exit code. After an error of ours tsc is not run, so the earlier output stays. */
export async function compileOnce(
  commandLine: TscCommandLine,
  plan: TscPlan,
  runOptions: Omit<TscRunOptions, 'onExit'>,
): Promise<number> {
  const errors = countErrors(plan);
  if (plan.diagnostics.length && !commandLine.options.quiet) {
    const summary = errors && plan.isPretty ? `\n${formatErrorCount(errors)}\n\n` : '';
    const ours = formatDiagnostics(plan.diagnostics);
    process.stdout.write(`${plan.typeErrors.text}${ours}\n${summary}`);
  }
  if (errors) return EXIT_OUTPUTS_SKIPPED;
  return runTsc({ ...runOptions, onExit: prepareReplacement(commandLine, plan) });
}
