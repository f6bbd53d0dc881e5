// The plans of earlier runs, each kept while all that it rests on stays the same.
import {
  type CompilerOptions,
  type FileDependency,
  readCache,
  type SchemaCoverage,
  writeCache,
} from '@zeroarg/compiler';
import type { PreparedRun } from './launch.js';
import { readChangeTime, type CompiledModule } from './loader/plan.js';

export interface RunRequest {
  /** As it was typed. */
  target: string;
  words: string[];
  options: Pick<CompilerOptions, 'tsconfig' | 'flow'>;
}

interface CacheEntry extends Omit<PreparedRun, 'plan'> {
  options: CompilerOptions;
  main?: string;
  units: [string, CompiledModule][];
  /** It serves no line that has one of these words. */
  excludedArgs: string[];
}

/** A plan that was read for a longer path of commands is not kept. */
const MAX_COMMAND_DEPTH = 5;

/** Of the line, only the names of commands are written down. */
function cacheKey({ target, options: { tsconfig, flow } }: RunRequest, start: string[]): string {
  const installation = [import.meta.dirname, process.execPath, process.version];
  return JSON.stringify([...installation, process.cwd(), target, tsconfig, !!flow, start]);
}

export function cacheRun(
  request: RunRequest,
  prepared: PreparedRun,
  scopes: SchemaCoverage[],
  facts: FileDependency[],
): void {
  const { plan, ...rest } = prepared;
  const [start = []] = scopes.map((scope) => scope.start).toSorted((a, b) => b.length - a.length);
  // A line that names one function must not get the warnings of the others.
  const avoids = scopes.flatMap(({ unread, others }) => [
    ...unread,
    ...(rest.warnings ? others : []),
  ]);
  const options = { ...plan.options, words: undefined };
  const entry: CacheEntry = {
    ...rest,
    options,
    main: plan.main,
    units: [...plan.units],
    excludedArgs: avoids,
  };
  if (start.length <= MAX_COMMAND_DEPTH) writeCache(cacheKey(request, start), entry, facts);
}

export function loadCachedRun(request: RunRequest): PreparedRun | undefined {
  const { words } = request;
  // Before the facts are checked, so that a later edit is seen when the file is loaded.
  const restamp = (entry: CacheEntry): boolean => {
    for (const [file, unit] of entry.units) unit.changedAt = readChangeTime(file);
    return !words.some((word) => entry.excludedArgs.includes(word));
  };
  for (let length = Math.min(words.length, MAX_COMMAND_DEPTH); length >= 0; length--) {
    const entry = readCache<CacheEntry>(cacheKey(request, words.slice(0, length)), restamp);
    if (!entry) continue;
    const { program, warnings, options, main, units } = entry;
    const plan = { options: { ...options, words }, main, units: new Map(units) };
    return { program, warnings, plan };
  }
  return undefined;
}
