// Finds the tsconfig that governs a file.
import { dirname, join, resolve } from 'node:path';
import type { ParsedCommandLine, RawCompilerOptions } from 'typescript/proto';
import { FatalError } from '../diagnostics/diagnostic.js';
import { ancestorFolders } from '../support/files.js';
import { DependencyTracker } from '../cache/dependency-tracker.js';
import { paths } from '../support/paths.js';
import type { Engine } from './engine.js';
import { fromEnginePath, toEnginePath } from './paths.js';

export interface TsConfig {
  /** The engine gives the base of `paths` too, though its declarations leave it out. */
  options: RawCompilerOptions & { pathsBasePath?: string };
  fileNames: readonly string[];
  projectReferences?: readonly { path: string }[];
}

/** What a host was told of the project. */
export interface HostConfig {
  /** In place of each file's own, but for a name that only that one resolves. */
  tsconfig?: string;
  /** A tsconfig's content, whose options lie over those of each file's own. */
  inline?: { json: object | string; folder: string };
  /** The whole project, where the host is a TypeScript compiler. */
  parsed?: TsConfig;
}

export interface Project {
  folder: string;
  config?: TsConfig;
  /** What the file's nearest config makes of it, where that is not the one that governs. */
  nearest?(): Project | undefined;
}

/** Nearest first. An installed package is no part of the project that installed it. */
export function listConfigCandidates(file: string): string[] {
  const home = paths.installedPackage(file);
  return ancestorFolders(file)
    .filter((folder) => !home || folder.length >= home.length)
    .flatMap((folder) => [join(folder, 'tsconfig.json'), join(folder, 'jsconfig.json')]);
}

export function resolveConfigReference(path: string): string {
  return path.endsWith('.json') ? path : join(path, 'tsconfig.json');
}

/** Cannot read a file, file not found, circular `extends`. Codes below 2000 are bad syntax. */
const UNREADABLE_CONFIG = [5083, 6053, 18000];

interface Parsed {
  path: string;
  config: ParsedCommandLine;
  /** The keys of its files' paths. */
  holds: Set<string>;
  consulted: DependencyTracker;
}

/** Other errors are about options, and TypeScript 7 refuses many that older versions took. */
function problemOf({ path, config }: Parsed): FatalError | undefined {
  const error = config.errors.find(({ code }) => code < 2000 || UNREADABLE_CONFIG.includes(code));
  return (
    error &&
    new FatalError(
      `cannot read the tsconfig: ${error.text}`,
      'correct the file',
      fromEnginePath(error.fileName ?? path),
      Math.max(error.pos, 0),
    )
  );
}

function ifReadable(find: () => Project): Project | undefined {
  try {
    return find();
  } catch (error) {
    if (error instanceof FatalError) return undefined;
    throw error;
  }
}

export class ProjectFinder {
  private readonly parsed = new Map<string, Parsed>();

  /** @param tsconfig zeroarg's own option, which beats all that a host says */
  constructor(
    private readonly engine: Engine,
    private readonly tsconfig: string | undefined,
  ) {}

  of(file: string, host: HostConfig, consulted: DependencyTracker): Project {
    if (this.tsconfig) return this.named(this.tsconfig, file, consulted);
    const own = (): Project => this.find(file, listConfigCandidates(file), consulted);
    if (host.tsconfig)
      return { ...this.named(host.tsconfig, file, consulted), nearest: () => ifReadable(own) };
    if (host.parsed) {
      const { configFilePath } = host.parsed.options;
      return {
        folder: dirname(configFilePath ? fromEnginePath(configFilePath) : file),
        config: host.parsed,
      };
    }
    if (!host.inline) return own();
    const { folder, config } = own();
    const options = { ...config?.options, ...this.inlineOptions(host.inline) };
    return { folder, config: { fileNames: [], ...config, options } };
  }

  private named(tsconfig: string, file: string, consulted: DependencyTracker): Project {
    const path = resolve(tsconfig);
    if (!consulted.fileExists(path))
      throw new FatalError(`cannot find ${path}`, 'correct the tsconfig option', file);
    return this.find(file, [path], consulted);
  }

  /** The nearest config that holds the file, else the nearest of all. */
  private find(file: string, candidates: string[], consulted: DependencyTracker): Project {
    const projectOf = (parsed: Parsed): Project => {
      // A published config often extends one that only its author had installed.
      const problem = !paths.installedPackage(file) && problemOf(parsed);
      if (problem) throw problem;
      return { folder: dirname(parsed.path), config: parsed.config };
    };
    const seen = new Set<string>();
    let nearest: Project | undefined;
    for (const path of candidates) {
      if (!consulted.fileExists(path)) continue;
      const owner = this.owner(paths.key(file), path, consulted, seen);
      if (!nearest && owner) return projectOf(owner);
      if (owner && !problemOf(owner)) return { ...projectOf(owner), nearest: () => nearest };
      nearest ??= projectOf(this.parse(path, consulted));
    }
    return nearest ?? { folder: dirname(file) };
  }

  /** A solution-style config holds no file itself, but refers to the configs that do. */
  private owner(
    key: string,
    path: string,
    consulted: DependencyTracker,
    seen: Set<string>,
  ): Parsed | undefined {
    if (seen.has(path) || !consulted.fileExists(path)) return undefined;
    seen.add(path);
    const parsed = this.parse(path, consulted);
    if (parsed.holds.has(key)) return parsed;
    for (const reference of parsed.config.projectReferences ?? []) {
      const found = this.owner(
        key,
        resolveConfigReference(fromEnginePath(reference.path)),
        consulted,
        seen,
      );
      if (found) return found;
    }
    return undefined;
  }

  private parse(path: string, consulted: DependencyTracker): Parsed {
    let parsed = this.parsed.get(path);
    if (!parsed?.consulted.isFresh()) {
      const own = new DependencyTracker();
      const config = this.engine.withTracker(own, () =>
        this.engine.api.parseConfigFile(toEnginePath(path)),
      );
      const holds = new Set(config.fileNames.map((name) => paths.key(fromEnginePath(name))));
      parsed = { path, config, holds, consulted: own };
      this.parsed.set(path, parsed);
    }
    consulted.merge(parsed.consulted);
    return parsed;
  }

  private inlineOptions({ json, folder }: NonNullable<HostConfig['inline']>): TsConfig['options'] {
    const { api } = this.engine;
    const content: object =
      typeof json === 'string'
        ? Object(api.parseConfigFileTextToJson('/inline', json).config)
        : json;
    const configDirectory = toEnginePath(folder);
    return api.parseJsonConfigFileContent(
      { ...content, files: [], include: [] },
      { configDirectory },
    ).options;
  }
}
