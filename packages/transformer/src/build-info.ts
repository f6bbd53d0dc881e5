// `tsc --build` and `--incremental` skip a project that seems up to date, and then no transformer
// runs. tsc does not know what a schema depends on, so we make its .tsbuildinfo file say that there
// is work left to do.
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
    // File ids start at 1, so 0 means that the file was not found.
    const id = state.fileNames.findIndex(isCaller) + 1;
    if (id && !state.affectedFilesPendingEmit?.length) state.affectedFilesPendingEmit = [id];
    return info;
  };
}
