// Replaces the files that tsc wrote for the calling files with the versions that have schemas.
import { readFileSync, statSync } from 'node:fs';
import { isFile } from '@zeroarg/compiler';
import { writeFiles } from '../support/write-files.js';
import type { TscCommandLine } from './command-line.js';
import type { PlannedProject, TscPlan } from './plan.js';
import { EXIT_OUTPUTS_GENERATED } from './run-tsc.js';

/** Changes whenever the file is written. */
function readStamp(path: string): string | undefined {
  const stats = isFile(path) && statSync(path, { bigint: true });
  return stats ? `${stats.ino} ${stats.size} ${stats.mtimeNs} ${stats.ctimeNs}` : undefined;
}

/** Whether tsc has either written each of the project's outputs or found it to be up to date. */
function hasAllOutputs(
  project: PlannedProject,
  commandLine: TscCommandLine,
  status: number,
): boolean {
  if (project.hasBlockedOutput) return false;
  if (status === 0) return true;
  const stopsOnError = !!project.options.noEmitOnError || commandLine.stopsBuildOnErrors;
  return status === EXIT_OUTPUTS_GENERATED && !stopsOnError;
}

/**
 * Call this before tsc starts, and call the returned function with tsc's exit code.
 *
 * A file is replaced only if tsc wrote it in this run, or skipped it as an up-to-date output of an
 * earlier run. The second case is needed because tsc does not know what a schema depends on: after
 * an edit to a comment in another file, an incremental tsc skips an output whose schema is stale.
 */
export function prepareReplacement(
  commandLine: TscCommandLine,
  { projects }: TscPlan,
): (status: number) => void {
  const paths = projects.flatMap(({ replacements }) => replacements.map(({ path }) => path));
  const stampsBefore = new Map(paths.map((path) => [path, readStamp(path)]));

  const replaceInProject = (project: PlannedProject, status: number): void => {
    const isComplete = hasAllOutputs(project, commandLine, status);
    const changed = project.replacements.flatMap(({ path, plain, contents }) => {
      const stamp = readStamp(path);
      const isOutput = !!stamp && (isComplete || stamp !== stampsBefore.get(path));
      if (!isOutput) return [];
      const onDisk = readFileSync(path, 'utf8');
      return onDisk === contents ? [] : [{ path, contents, isListedByTsc: onDisk === plain }];
    });
    writeFiles(changed);
    if (!project.options.listEmittedFiles) return;
    for (const { path, isListedByTsc } of changed)
      if (!isListedByTsc) process.stdout.write(`TSFILE: ${path}\n`);
  };

  return (status): void => {
    for (const project of projects) replaceInProject(project, status);
  };
}
