// Loads source files for esbuild, and converts the compiler's result to esbuild's form.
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

/**
 * esbuild polls by path, so it can watch links and missing paths too. But it must be told whether
 * each path is a file or a folder.
 */
function toWatchPaths(
  { files, linked, listed, missing }: DependencyTracker,
  signalFile: string | undefined,
): OnLoadResult {
  const looksLikeFile = (path: string): boolean => /\.([cm]?[jt]sx?|json|flow)$/.test(path);
  const watchFiles = [...files, ...linked.filter(isFile), ...missing.filter(looksLikeFile)];
  return {
    watchFiles: signalFile ? [...watchFiles, signalFile] : watchFiles,
    watchDirs: [...listed, ...missing.filter((path) => !looksLikeFile(path))],
  };
}

export interface LoadOptions {
  /** Flow files may contain JSX, whatever their extension. */
  hasFlow?: boolean;
  /** One more file for esbuild to watch. See `SignalFile`. */
  signalFile?: string;
}

export function toLoadResult(
  file: string,
  { output, diagnostics, dependencies }: TransformResult,
  { initialOptions }: PluginBuild,
  { hasFlow = false, signalFile }: LoadOptions = {},
): OnLoadResult {
  const messages = (severity: Diagnostic['severity']): PartialMessage[] =>
    diagnostics.filter((diagnostic) => diagnostic.severity === severity).map(toMessage);
  const result = {
    errors: messages('error'),
    warnings: messages('warning'),
    ...toWatchPaths(dependencies, signalFile),
  };
  if (!output) return result;
  const map =
    initialOptions.sourcemap &&
    `\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(output.map()).toString('base64')}`;
  const loader: Loader = initialOptions.loader?.[extname(file)] ?? (hasFlow ? 'jsx' : 'default');
  return { ...result, contents: output.code + (map || ''), loader, resolveDir: dirname(file) };
}

/** @param transform Returns undefined for a file that should not be compiled */
export function onSourceFile(
  build: PluginBuild,
  allFlow: boolean,
  transform: (file: string, read: () => string) => Promise<TransformResult | undefined>,
  signalFile?: string,
): void {
  const loadedEarlier = new Set<string>();
  build.onLoad(
    { filter: SOURCE_FILE, namespace: 'file' },
    async ({ path, suffix, with: attributes }) => {
      const isCode = /^(js|jsx|ts|tsx|default)$/.test(
        build.initialOptions.loader?.[extname(path)] ?? 'default',
      );
      if (!isCode || attributes?.type || !sourceFileForId(path + suffix)) return undefined;
      let text = '';
      const transformed = await transform(path, () => (text = readFileSync(path, 'utf8')));
      if (!transformed) return undefined;
      // A file is empty for a moment while it is saved. If it were left to esbuild, esbuild might
      // read the finished text and bundle the calls without their schemas.
      const isBeingSaved = text === '' && loadedEarlier.has(path);
      // Returning any result, even without contents, hides the file from later plugins.
      if (!transformed.output && !transformed.diagnostics.length && !isBeingSaved) return undefined;
      loadedEarlier.add(path);
      if (isBeingSaved)
        return { ...toLoadResult(path, transformed, build, { signalFile }), contents: '' };
      return toLoadResult(path, transformed, build, {
        hasFlow: isFlow(path, text, allFlow),
        signalFile,
      });
    },
  );
}
