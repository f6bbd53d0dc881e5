// One compilation: tsc writes its files, and those that call zeroarg are then replaced.
import { readFileSync } from 'node:fs';
import { formatDiagnostics, isError, isFile } from '@zeroarg/compiler';
import { writeFiles } from '../support/write-files.js';
import { EXIT_OUTPUTS_SKIPPED, type TscRunOptions, runTsc } from './run-tsc.js';
import type { TscCommandLine } from './command-line.js';
import type { TscPlan, PlannedProject } from './plan.js';

export function formatErrorCount(count: number): string {
  return `Found ${count} ${count === 1 ? 'error' : 'errors'}.`;
}

export function countErrors({ diagnostics, typeErrors }: TscPlan): number {
  return diagnostics.filter(isError).length + typeErrors.count;
}

/**
 * An incremental tsc leaves a file whose own text is as it was, though its schema may have changed.
 * So all are replaced, but where tsc held its output back: then only those that it wrote.
 */
function replace({ options, replacements }: PlannedProject, status: number): void {
  const isHeldBack = status === EXIT_OUTPUTS_SKIPPED || (status !== 0 && !!options.noEmitOnError);
  const due = replacements.flatMap(({ path, plain, contents }) => {
    const onDisk = isFile(path) ? readFileSync(path, 'utf8') : contents;
    const isNew = onDisk === plain;
    return onDisk !== contents && (isNew || !isHeldBack) ? [{ path, contents, isNew }] : [];
  });
  writeFiles(due);
  if (options.listEmittedFiles)
    for (const { path, isNew } of due) if (!isNew) process.stdout.write(`TSFILE: ${path}\n`);
}

export async function compileOnce(
  line: TscCommandLine,
  plan: TscPlan,
  run: Omit<TscRunOptions, 'after'>,
): Promise<number> {
  const errors = countErrors(plan);
  if (plan.diagnostics.length && !line.options.quiet) {
    const closing = errors && plan.isPretty ? `\n${formatErrorCount(errors)}\n\n` : '';
    const ours = formatDiagnostics(plan.diagnostics);
    process.stdout.write(`${plan.typeErrors.text}${ours}\n${closing}`);
  }
  if (errors) return EXIT_OUTPUTS_SKIPPED;
  return runTsc({
    ...run,
    onExit(status) {
      for (const project of plan.projects) replace(project, status);
    },
  });
}
