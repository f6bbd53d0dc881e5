// esbuild's own hooks. unplugin's would drop the source line of an error and the user's loaders.
import { readFileSync } from 'node:fs';
import { dirname, extname } from 'node:path';
import {
  type DependencyTracker,
  type Diagnostic,
  isFile,
  isFlow,
  SOURCE_FILE,
  type TransformResult,
} from '@zeroarg/compiler';
import type { Loader, OnLoadResult, PartialMessage, PluginBuild } from 'esbuild';
import { sourceFileForId } from '../../core/module-ids.js';

function toMessage(diagnostic: Diagnostic): PartialMessage {
  const { file, line, column, length, lineText, message, fix } = diagnostic;
  // esbuild counts columns in bytes.
  const bytes = (start: number, end: number): number =>
    Buffer.byteLength(lineText.slice(start, end));
  return {
    text: message,
    location: {
      file,
      line,
      lineText,
      column: bytes(0, column - 1),
      length: bytes(column - 1, column - 1 + length),
    },
    notes: [{ text: `fix: ${fix}` }],
    detail: diagnostic,
  };
}

/** esbuild polls by path, so it sees all that the record holds. It must know a file from a folder. */
function toWatch({ files, linked, listed, missing }: DependencyTracker): OnLoadResult {
  const namesFile = (path: string): boolean => /\.([cm]?[jt]sx?|json|flow)$/.test(path);
  return {
    watchFiles: [...files, ...linked.filter(isFile), ...missing.filter(namesFile)],
    watchDirs: [...listed, ...missing.filter((path) => !namesFile(path))],
  };
}

export function toLoadResult(
  file: string,
  { output, diagnostics, dependencies: consulted }: TransformResult,
  { initialOptions }: PluginBuild,
  hasFlow = false,
): OnLoadResult {
  const messages = (severity: Diagnostic['severity']): PartialMessage[] =>
    diagnostics.filter((diagnostic) => diagnostic.severity === severity).map(toMessage);
  const result = {
    errors: messages('error'),
    warnings: messages('warning'),
    ...toWatch(consulted),
  };
  if (!output) return result;
  const map =
    initialOptions.sourcemap &&
    `\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(output.map()).toString('base64')}`;
  const loader: Loader = initialOptions.loader?.[extname(file)] ?? (hasFlow ? 'jsx' : 'default');
  return { ...result, contents: output.code + (map || ''), loader, resolveDir: dirname(file) };
}

/** @param transform Gives nothing for a file that is not to be compiled */
export function onSourceFile(
  build: PluginBuild,
  allFlow: boolean,
  transform: (file: string, read: () => string) => Promise<TransformResult | undefined>,
): void {
  build.onLoad(
    { filter: SOURCE_FILE, namespace: 'file' },
    async ({ path, suffix, with: attributes }) => {
      const isCode = /^(js|jsx|ts|tsx|default)$/.test(
        build.initialOptions.loader?.[extname(path)] ?? 'default',
      );
      if (!isCode || attributes?.type || !sourceFileForId(path + suffix)) return undefined;
      let text = '';
      const transformed = await transform(path, () => (text = readFileSync(path, 'utf8')));
      // Any result, even one without contents, keeps the file from later plugins.
      if (!transformed?.output && !transformed?.diagnostics.length) return undefined;
      return toLoadResult(path, transformed, build, isFlow(path, text, allFlow));
    },
  );
}
