// No hook sees esbuild's `stdin`, so one that calls zeroarg becomes an entry point that we load.
import { resolve } from 'node:path';
import type { Session, TransformResult } from '@zeroarg/compiler';
import type { BuildOptions, PluginBuild } from 'esbuild';
import { toLoadResult } from './load.js';

const STDIN = 'zeroarg-stdin';
/** Tells it from a real file of the same name. */
const SUFFIX = '?stdin';

/** `stdin` is also the name of the output that esbuild would have written. */
function withStdin(entryPoints: BuildOptions['entryPoints'] = []): BuildOptions['entryPoints'] {
  return Array.isArray(entryPoints)
    ? [{ in: STDIN, out: 'stdin' }, ...entryPoints]
    : { stdin: STDIN, ...entryPoints };
}

export function onStdin(
  build: PluginBuild,
  session: Session,
  transform: (file: string, text: string) => Promise<TransformResult>,
): void {
  const { stdin, absWorkingDir = '', entryPoints } = build.initialOptions;
  const { contents = '', loader = 'js', resolveDir, sourcefile = 'stdin' } = stdin ?? {};
  const text = Buffer.from(contents).toString();
  const hasExtension = new RegExp(`\\.[cm]?${loader}$`).test(sourcefile) || loader === 'default';
  const name = hasExtension ? sourcefile : `${sourcefile}.${loader}`;
  const file = resolve(absWorkingDir, resolveDir ?? '', name);
  if (!session.mayCall(file, text)) return;

  delete build.initialOptions.stdin;
  build.initialOptions.entryPoints = withStdin(entryPoints);
  build.onResolve({ filter: new RegExp(`^${STDIN}$`) }, () => ({ path: file, suffix: SUFFIX }));
  build.onLoad({ filter: /./, namespace: 'file' }, async ({ path, suffix }) => {
    if (path !== file || suffix !== SUFFIX) return undefined;
    const result = toLoadResult(file, await transform(file, text), build);
    return {
      contents: text,
      ...result,
      loader,
      resolveDir: resolve(absWorkingDir, resolveDir ?? ''),
    };
  });
}
