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
  /** The engine also returns `pathsBasePath`, although its declarations leave that field out. */
  options: RawCompilerOptions & { pathsBasePath?: string };
  fileNames: readonly string[];
  projectReferences?: readonly { path: string }[];
}

/** What a host, such as a bundler, knows about the project's TypeScript settings. */
export interface HostConfig {
  /**
   * The path of a tsconfig to use for every file. A file's own is tried only if a name does not
   * resolve.
   */
  tsconfig?: string;
  /** The contents of a tsconfig, whose options override those in each file's own tsconfig. */
  inline?: { json: object | string; folder: string };
  /** The whole project, if the host is a TypeScript compiler. */
  parsed?: TsConfig;
}

export interface Project {
  folder: string;
  config?: TsConfig;
  /** The project of the file's nearest tsconfig, if a different tsconfig governs the file. */
  nearest?(): Project | undefined;
}

/**
 * The paths at which a file's tsconfig could be, nearest first. The search stops at the root of an
 * installed package, which is not part of the project that installed it.
 */
export function listConfigCandidates(file: string): string[] {
  const packageRoot = paths.installedPackage(file);
  return ancestorFolders(file)
    .filter((folder) => !packageRoot || folder.length >= packageRoot.length)
    .flatMap((folder) => [join(folder, 'tsconfig.json'), join(folder, 'jsconfig.json')]);
}

/** A project reference names either a config file or a folder that has a tsconfig.json. */
export function resolveConfigReference(path: string): string {
  return path.endsWith('.json') ? path : join(path, 'tsconfig.json');
}

/** TypeScript's codes for an unreadable file, a missing file and a circular `extends`. */
const UNREADABLE_CONFIG_CODES = [5083, 6053, 18000];

interface ParsedConfig {
  path: string;
  config: ParsedCommandLine;
  /** `paths.key` of each file that the config includes. */
  fileKeys: Set<string>;
  tracker: DependencyTracker;
}

/**
 * Only a syntax error (a code below 2000) or an unreadable file is fatal. The other errors are
 * about options, and TypeScript 7 rejects many options that older versions accepted.
 */
function getConfigError({ path, config }: ParsedConfig): FatalError | undefined {
  const error = config.errors.find(
    ({ code }) => code < 2000 || UNREADABLE_CONFIG_CODES.includes(code),
  );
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

function findIfReadable(find: () => Project): Project | undefined {
  try {
    return find();
  } catch (error) {
    if (error instanceof FatalError) return undefined;
    throw error;
  }
}

export class ProjectFinder {
  private readonly parsed = new Map<string, ParsedConfig>();

  /** @param tsconfig zeroarg's own option, which overrides everything in `HostConfig` */
  constructor(
    private readonly engine: Engine,
    private readonly tsconfig: string | undefined,
  ) {}

  findProject(file: string, host: HostConfig, tracker: DependencyTracker): Project {
    if (this.tsconfig) return this.findFromOption(this.tsconfig, file, tracker);
    const findOwn = (): Project => this.findAmong(file, listConfigCandidates(file), tracker);
    if (host.tsconfig)
      return {
        ...this.findFromOption(host.tsconfig, file, tracker),
        nearest: () => findIfReadable(findOwn),
      };
    if (host.parsed) {
      const { configFilePath } = host.parsed.options;
      return {
        folder: dirname(configFilePath ? fromEnginePath(configFilePath) : file),
        config: host.parsed,
      };
    }
    if (!host.inline) return findOwn();
    const { folder, config } = findOwn();
    const options = { ...config?.options, ...this.parseInlineOptions(host.inline) };
    return { folder, config: { fileNames: [], ...config, options } };
  }

  private findFromOption(tsconfig: string, file: string, tracker: DependencyTracker): Project {
    const path = resolve(tsconfig);
    if (!tracker.fileExists(path))
      throw new FatalError(`cannot find ${path}`, 'correct the tsconfig option', file);
    return this.findAmong(file, [path], tracker);
  }

  /**
   * Picks the nearest config that includes the file. If no config includes it, the nearest config
   * wins.
   */
  private findAmong(file: string, candidates: string[], tracker: DependencyTracker): Project {
    const toProject = (parsed: ParsedConfig): Project => {
      // Errors are ignored in an installed package, whose config often extends a config that only
      // its author has.
      const error = !paths.installedPackage(file) && getConfigError(parsed);
      if (error) throw error;
      return { folder: dirname(parsed.path), config: parsed.config };
    };
    const seen = new Set<string>();
    let nearest: Project | undefined;
    for (const path of candidates) {
      if (!tracker.fileExists(path)) continue;
      const owner = this.findOwner(paths.key(file), path, tracker, seen);
      if (!nearest && owner) return toProject(owner);
      if (owner && !getConfigError(owner)) return { ...toProject(owner), nearest: () => nearest };
      nearest ??= toProject(this.parse(path, tracker));
    }
    return nearest ?? { folder: dirname(file) };
  }

  /**
   * Follows project references, because a solution-style config includes no files and only refers
   * to other configs.
   */
  private findOwner(
    key: string,
    path: string,
    tracker: DependencyTracker,
    seen: Set<string>,
  ): ParsedConfig | undefined {
    if (seen.has(path) || !tracker.fileExists(path)) return undefined;
    seen.add(path);
    const parsed = this.parse(path, tracker);
    if (parsed.fileKeys.has(key)) return parsed;
    for (const reference of parsed.config.projectReferences ?? []) {
      const found = this.findOwner(
        key,
        resolveConfigReference(fromEnginePath(reference.path)),
        tracker,
        seen,
      );
      if (found) return found;
    }
    return undefined;
  }

  private parse(path: string, tracker: DependencyTracker): ParsedConfig {
    let parsed = this.parsed.get(path);
    if (!parsed?.tracker.isFresh()) {
      const configTracker = new DependencyTracker();
      const config = this.engine.withTracker(configTracker, () =>
        this.engine.api.parseConfigFile(toEnginePath(path)),
      );
      const fileKeys = new Set(config.fileNames.map((name) => paths.key(fromEnginePath(name))));
      parsed = { path, config, fileKeys, tracker: configTracker };
      this.parsed.set(path, parsed);
    }
    tracker.merge(parsed.tracker);
    return parsed;
  }

  private parseInlineOptions({
    json,
    folder,
  }: NonNullable<HostConfig['inline']>): TsConfig['options'] {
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
