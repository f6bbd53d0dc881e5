// Finds the tsconfig that governs a file.
import { dirname, join, resolve } from 'node:path';
import type { ParsedCommandLine, RawCompilerOptions } from 'typescript/proto';
import { FatalProblem } from '../diagnostic.js';
import { ancestors } from '../files.js';
import { Consulted } from '../inputs/consulted.js';
import { paths } from '../paths.js';
import type { Engine } from './engine.js';
import { fromEngine, toEngine } from './paths.js';

export interface Config {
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
  parsed?: Config;
}

export interface Project {
  folder: string;
  config?: Config;
  /** What the file's nearest config makes of it, where that is not the one that governs. */
  nearest?(): Project | undefined;
}

/** Nearest first. An installed package is no part of the project that installed it. */
export function configsAbove(file: string): string[] {
  const home = paths.installedPackage(file);
  return ancestors(file)
    .filter((folder) => !home || folder.length >= home.length)
    .flatMap((folder) => [join(folder, 'tsconfig.json'), join(folder, 'jsconfig.json')]);
}

export function referencedConfig(path: string): string {
  return path.endsWith('.json') ? path : join(path, 'tsconfig.json');
}

/** Cannot read a file, file not found, circular `extends`. Codes below 2000 are bad syntax. */
const UNREADABLE_CONFIG = [5083, 6053, 18000];

interface Parsed {
  path: string;
  config: ParsedCommandLine;
  /** The keys of its files' paths. */
  holds: Set<string>;
  consulted: Consulted;
}

/** Other errors are about options, and TypeScript 7 refuses many that older versions took. */
function problemOf({ path, config }: Parsed): FatalProblem | undefined {
  const error = config.errors.find(({ code }) => code < 2000 || UNREADABLE_CONFIG.includes(code));
  return (
    error &&
    new FatalProblem(
      `cannot read the tsconfig: ${error.text}`,
      'correct the file',
      fromEngine(error.fileName ?? path),
      Math.max(error.pos, 0),
    )
  );
}

function ifReadable(find: () => Project): Project | undefined {
  try {
    return find();
  } catch (error) {
    if (error instanceof FatalProblem) return undefined;
    throw error;
  }
}

export class Projects {
  private readonly parsed = new Map<string, Parsed>();

  /** @param tsconfig zeroarg's own option, which beats all that a host says */
  constructor(
    private readonly engine: Engine,
    private readonly tsconfig: string | undefined,
  ) {}

  of(file: string, host: HostConfig, consulted: Consulted): Project {
    if (this.tsconfig) return this.named(this.tsconfig, file, consulted);
    const own = (): Project => this.find(file, configsAbove(file), consulted);
    if (host.tsconfig)
      return { ...this.named(host.tsconfig, file, consulted), nearest: () => ifReadable(own) };
    if (host.parsed) {
      const { configFilePath } = host.parsed.options;
      return {
        folder: dirname(configFilePath ? fromEngine(configFilePath) : file),
        config: host.parsed,
      };
    }
    if (!host.inline) return own();
    const { folder, config } = own();
    const options = { ...config?.options, ...this.inlineOptions(host.inline) };
    return { folder, config: { fileNames: [], ...config, options } };
  }

  private named(tsconfig: string, file: string, consulted: Consulted): Project {
    const path = resolve(tsconfig);
    if (!consulted.probe(path))
      throw new FatalProblem(`cannot find ${path}`, 'correct the tsconfig option', file);
    return this.find(file, [path], consulted);
  }

  /** The nearest config that holds the file, else the nearest of all. */
  private find(file: string, candidates: string[], consulted: Consulted): Project {
    const projectOf = (parsed: Parsed): Project => {
      // A published config often extends one that only its author had installed.
      const problem = !paths.installedPackage(file) && problemOf(parsed);
      if (problem) throw problem;
      return { folder: dirname(parsed.path), config: parsed.config };
    };
    const seen = new Set<string>();
    let nearest: Project | undefined;
    for (const path of candidates) {
      if (!consulted.probe(path)) continue;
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
    consulted: Consulted,
    seen: Set<string>,
  ): Parsed | undefined {
    if (seen.has(path) || !consulted.probe(path)) return undefined;
    seen.add(path);
    const parsed = this.parse(path, consulted);
    if (parsed.holds.has(key)) return parsed;
    for (const reference of parsed.config.projectReferences ?? []) {
      const found = this.owner(key, referencedConfig(fromEngine(reference.path)), consulted, seen);
      if (found) return found;
    }
    return undefined;
  }

  private parse(path: string, consulted: Consulted): Parsed {
    let parsed = this.parsed.get(path);
    if (!parsed?.consulted.isFresh()) {
      const own = new Consulted();
      const config = this.engine.recording(own, () =>
        this.engine.api.parseConfigFile(toEngine(path)),
      );
      const holds = new Set(config.fileNames.map((name) => paths.key(fromEngine(name))));
      parsed = { path, config, holds, consulted: own };
      this.parsed.set(path, parsed);
    }
    consulted.addAll(parsed.consulted);
    return parsed;
  }

  private inlineOptions({ json, folder }: NonNullable<HostConfig['inline']>): Config['options'] {
    const { api } = this.engine;
    const content: object =
      typeof json === 'string'
        ? Object(api.parseConfigFileTextToJson('/inline', json).config)
        : json;
    const configDirectory = toEngine(folder);
    return api.parseJsonConfigFileContent(
      { ...content, files: [], include: [] },
      { configDirectory },
    ).options;
  }
}
