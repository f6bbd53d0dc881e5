// Caches the plan of each run on disk, for as long as everything that it depends on is unchanged.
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
  /** The target as the user typed it. */
  target: string;
  args: string[];
  options: Pick<CompilerOptions, 'tsconfig' | 'flow'>;
  /** The target was forked, so it runs as a script even if it has no call to zeroarg. */
  isScript?: boolean;
}

interface CacheEntry extends Omit<PreparedRun, 'plan'> {
  options: CompilerOptions;
  main?: string;
  moduleTarget?: string;
  modules: [string, CompiledModule][];
  /**
   * The entry cannot be used if the arguments include any of these, such as a command that was not
   * compiled.
   */
  excludedArgs: string[];
}

/** A plan that was compiled for a more deeply nested command is not cached. */
const MAX_COMMAND_DEPTH = 5;

/** The key holds command names but no other arguments, which could be secret. */
function cacheKey(
  { target, options: { tsconfig, flow }, isScript }: RunRequest,
  commandPath: string[],
): string {
  const installation = [import.meta.dirname, process.execPath, process.version];
  const settings = [tsconfig, !!flow, !!isScript];
  return JSON.stringify([...installation, process.cwd(), target, ...settings, commandPath]);
}

export function cacheRun(
  request: RunRequest,
  prepared: PreparedRun,
  coverages: SchemaCoverage[],
  dependencies: FileDependency[],
): void {
  const { plan, ...rest } = prepared;
  const [commandPath = []] = coverages
    .map((coverage) => coverage.start)
    .toSorted((a, b) => b.length - a.length);
  // A run of one function must not print the warnings of the other functions.
  const excludedArgs = coverages.flatMap(({ unread, others }) => [
    ...unread,
    ...(rest.warnings ? others : []),
  ]);
  const options = { ...plan.options, words: undefined };
  const entry: CacheEntry = {
    ...rest,
    options,
    main: plan.main,
    moduleTarget: plan.moduleTarget,
    modules: [...plan.modules],
    excludedArgs,
  };
  if (commandPath.length <= MAX_COMMAND_DEPTH)
    writeCache(cacheKey(request, commandPath), entry, dependencies);
}

export function loadCachedRun(request: RunRequest): PreparedRun | undefined {
  const { args } = request;
  // This runs before the dependencies are checked, so that a later edit is seen when the file
  // loads.
  const isUsable = (entry: CacheEntry): boolean => {
    for (const [file, module] of entry.modules) module.changedAt = readChangeTime(file);
    return !args.some((arg) => entry.excludedArgs.includes(arg));
  };
  for (let length = Math.min(args.length, MAX_COMMAND_DEPTH); length >= 0; length--) {
    const entry = readCache<CacheEntry>(cacheKey(request, args.slice(0, length)), isUsable);
    if (!entry) continue;
    const { program, warnings, options, main, moduleTarget, modules } = entry;
    const plan = {
      options: { ...options, words: args },
      main,
      moduleTarget,
      modules: new Map(modules),
    };
    return { program, warnings, plan };
  }
  return undefined;
}
