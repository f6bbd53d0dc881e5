// `tsc --build` and `--incremental` skip a project that they believe is up to date, and then run no
// transformer. They know nothing of a schema's inputs, so the saved state says that work is left.
import { dirname, resolve } from 'node:path';
import { paths } from '@zeroarg/compiler';
import type { BuildInfo, TransformerExtras, Program, SourceFile } from './typescript-api.js';

export function markEmitPending(
  program: Program,
  caller: SourceFile,
  { ts }: TransformerExtras,
): void {
  const { getBuildInfo } = program;
  const path = ts.getTsBuildInfoEmitOutputFilePath(program.getCompilerOptions());
  if (!getBuildInfo || !path) return;
  program.getBuildInfo = (): BuildInfo => {
    const info = getBuildInfo();
    const state = info.program ?? info;
    if (!state.fileNames) return { ...info, checkPending: true };
    const isCaller = (name: string): boolean =>
      paths.isSame(resolve(dirname(path), name), caller.fileName);
    // Files are counted from 1.
    const id = state.fileNames.findIndex(isCaller) + 1;
    if (id && !state.affectedFilesPendingEmit?.length) state.affectedFilesPendingEmit = [id];
    return info;
  };
}
