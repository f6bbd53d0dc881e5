// Compiles a running program that has no cached schema. This file is built apart from the main
// entry, and loaded only on a cache miss.
import { relative } from 'node:path';
import { DependencyTracker } from '../cache/dependency-tracker.js';
import type { FileDependency } from '../cache/file-dependency.js';
import { pruneCache } from '../cache/prune.js';
import { type Diagnostic, getLineAndColumn, isError } from '../diagnostics/diagnostic.js';
import { formatDiagnostics } from '../diagnostics/format.js';
import type { Call } from '../driver/call.js';
import { Compiler } from '../driver/compiler.js';
import type { CompiledCall, Position } from './call-site.js';
import { isGeneratedFile } from './generated-file.js';

/** What the cache stores for one source file. */
export interface CompiledFile {
  calls: CompiledCall[];
  /**
   * What every start prints, because the file may have lost its types. These are ready to print, so
   * that a cached start needs no code to format them.
   */
  warnings: string[];
}

export interface FreshlyCompiledFile extends CompiledFile {
  /** These are not cached, so they are printed only by the start that compiles the file. */
  compileWarnings: string[];
  dependencies: FileDependency[];
}

function getPosition(text: string, offset: number): Position {
  const { line, column } = getLineAndColumn(text, offset);
  return [line, column];
}

function toCompiledCall(call: Call, text: string): CompiledCall | undefined {
  const { kind, start, thunk, schema, features } = call;
  if (kind !== 'zeroarg' || !schema) return undefined;
  return {
    from: getPosition(text, start),
    to: getPosition(text, thunk.start),
    thunk: thunk.end === undefined ? undefined : text.slice(thunk.start, thunk.end),
    schema,
    features,
  };
}

const STRIPPED_TYPES_HINT = 'If its types were stripped, build it with zeroarg.';

function formatWarning({ file, line, column, message, fix }: Diagnostic): string {
  return `${file}:${line}:${column}: ${message}; ${fix}`;
}

function isAtTag({ lineText, column }: Diagnostic): boolean {
  return lineText[column - 1] === '@';
}

export function compileUnbuilt(file: string): FreshlyCompiledFile {
  const tracker = new DependencyTracker();
  const text = tracker.readFile(file) ?? '';
  const compiler = new Compiler();
  try {
    const { calls, diagnostics, dependencies, lacksTypes } = compiler.compile(file, text);
    tracker.merge(dependencies);
    if (diagnostics.some(isError))
      throw new Error(`zeroarg cannot compile this program\n\n${formatDiagnostics(diagnostics)}`);
    if (lacksTypes && isGeneratedFile(file, text, tracker)) {
      throw new Error(
        `zeroarg: ${relative('', file)} has lost its types. Build its source with \`zeroarg build FILE -o OUT\` or \`zeroarg tsc\`, ` +
          'or add a zeroarg plugin or zeroarg/transformer to your build.',
      );
    }
    pruneCache();
    const lasting = diagnostics.filter((each) => lacksTypes && !isAtTag(each));
    return {
      calls: calls.flatMap((call) => toCompiledCall(call, text) ?? []),
      warnings: lasting.map((each) => `${formatWarning(each)}. ${STRIPPED_TYPES_HINT}`),
      compileWarnings: diagnostics.filter((each) => !lasting.includes(each)).map(formatWarning),
      dependencies: tracker.serialize(),
    };
  } finally {
    compiler.close();
  }
}
