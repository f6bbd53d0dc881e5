// esbuild calls no plugin hook for its `stdin` option. So if that text may call zeroarg, it is
// turned into an entry point that this plugin loads.
import { resolve } from 'node:path';
import type { Session, TransformResult } from '@zeroarg/compiler';
import type { BuildOptions, PluginBuild } from 'esbuild';
import { toLoadResult } from './load.js';

const STDIN = 'zeroarg-stdin';
/** Distinguishes the entry point from a real file with the same name. */
const SUFFIX = '?stdin';

/** The output is named `stdin`, as it would be without this plugin. */
function withStdin(entryPoints: BuildOptions['entryPoints'] = []): BuildOptions['entryPoints'] {
  return Array.isArray(entryPoints)
    ? [{ in: STDIN, out: 'stdin' }, ...entryPoints]
    : { stdin: STDIN, ...entryPoints };
}

export function onStdin(
  build: PluginBuild,
  session: Session,
  transform: (file: string, text: string) => Promise<TransformResult>,
  signalFile: string,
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
    const result = toLoadResult(file, await transform(file, text), build, { signalFile });
    return {
      contents: text,
      ...result,
      loader,
      resolveDir: resolve(absWorkingDir, resolveDir ?? ''),
    };
  });
}
