// Finds the tsconfig that governs a file, and takes from it only what bears on resolution.
import { dirname, join, resolve } from 'node:path';
import { parseTsconfig } from 'get-tsconfig';
import type { ParsedCommandLine, RawCompilerOptions } from 'typescript/proto';
import { JsxEmit, ModuleKind, ModuleResolutionKind, ScriptTarget } from 'typescript/sync';
import { FatalProblem } from '../diagnostic.js';
import { ancestors, Consulted, isFile } from '../files.js';
import type { Engine, ProgramRequest } from './engine.js';
import { fromEngine, toEngine } from './paths.js';

export interface Project {
  folder: string;
  config?: ParsedCommandLine;
}

/**
 * How much a program loads. `lean` leaves out Node's types and most of the standard library, which
 * are most of a build's time; `whole` adds the project's other files, for their global types.
 */
export type Reach = 'lean' | 'full' | 'whole';

export function findConfig(file: string, consulted: Consulted): string | undefined {
  return ancestors(file)
    .flatMap((folder) => [join(folder, 'tsconfig.json'), join(folder, 'jsconfig.json')])
    .find((path) => consulted.probe(path));
}

/** Cannot read a file, file not found, circular `extends`. Codes below 2000 are bad syntax. */
const UNREADABLE_CONFIG = [5083, 6053, 18000];

export class Projects {
  private readonly parsed = new Map<string, { config: ParsedCommandLine; consulted: Consulted }>();

  constructor(
    private readonly engine: Engine,
    private readonly tsconfig: string | undefined,
  ) {}

  of(file: string, consulted: Consulted): Project {
    const path = this.tsconfig ? resolve(this.tsconfig) : findConfig(file, consulted);
    if (!path) return { folder: dirname(file) };
    if (!consulted.probe(path))
      throw new FatalProblem(`cannot find ${path}`, 'correct the tsconfig option', file);
    const owner = this.owner(toEngine(file), path, consulted, new Set()) ?? path;
    return { folder: dirname(owner), config: this.parse(owner, consulted) };
  }

  /** A solution-style config holds no file itself, but refers to the configs that do. */
  private owner(
    file: string,
    path: string,
    consulted: Consulted,
    seen: Set<string>,
  ): string | undefined {
    if (seen.has(path) || !consulted.probe(path)) return undefined;
    seen.add(path);
    const { fileNames, projectReferences = [] } = this.parse(path, consulted);
    if (fileNames.some((name) => name === file)) return path;
    for (const reference of projectReferences) {
      const target = fromEngine(reference.path);
      const config = target.endsWith('.json') ? target : join(target, 'tsconfig.json');
      const found = this.owner(file, config, consulted, seen);
      if (found) return found;
    }
    return undefined;
  }

  private parse(path: string, consulted: Consulted): ParsedCommandLine {
    let entry = this.parsed.get(path);
    if (!entry) {
      entry = {
        config: this.engine.api.parseConfigFile(toEngine(path)),
        consulted: new Consulted(),
      };
      if (Object(entry.config.raw).extends) noteExtended(path, entry.consulted);
      this.parsed.set(path, entry);
    }
    consulted.addAll(entry.consulted);
    // Other errors are about options, and TypeScript 7 refuses many that older versions took.
    const error = entry.config.errors.find(
      ({ code }) => code < 2000 || UNREADABLE_CONFIG.includes(code),
    );
    if (error)
      throw new FatalProblem(
        `cannot read the tsconfig: ${error.text}`,
        'correct the file',
        fromEngine(error.fileName ?? path),
        Math.max(error.pos, 0),
      );
    return entry.config;
  }
}

/** The engine does not say which configs it extended. get-tsconfig's cache keys do. */
function noteExtended(path: string, consulted: Consulted): void {
  const cache = new Map<string, string>();
  try {
    parseTsconfig(path, cache);
  } catch {
    // The engine reports the same fault, with a position.
  }
  for (const key of cache.keys()) {
    const read = /^(?:readFileSync:(.*):utf8|existsSync:(.*\.json))$/.exec(key);
    if (read) consulted.probe(read[1] ?? read[2] ?? '');
  }
}

/** TypeScript 7 ignores `baseUrl` without a word, so it becomes absolute `paths`. */
function absolutePaths({ folder, config }: Project): Record<string, string[]> {
  // The engine gives both bases, though its declarations leave them out.
  const options: RawCompilerOptions & { pathsBasePath?: string } = config?.options ?? {};
  const { paths = {}, baseUrl, pathsBasePath } = options;
  const base = baseUrl ?? pathsBasePath ?? folder;
  const entries = Object.entries(paths).map(([pattern, targets]): [string, string[]] => [
    pattern,
    [...targets, ...(baseUrl ? [pattern] : [])].map((target) => toEngine(resolve(base, target))),
  ]);
  return { ...(baseUrl && { '*': [`${baseUrl}/*`] }), ...Object.fromEntries(entries) };
}

export function requestFor(project: Project, reach: Reach): Omit<ProgramRequest, 'overlays'> {
  const { fileNames = [], options: own = {}, projectReferences } = project.config ?? {};
  const lean = reach === 'lean';
  const hasNodeTypes = (): boolean =>
    ancestors(join(project.folder, 'file')).some((folder) =>
      isFile(join(folder, 'node_modules/@types/node/package.json')),
    );
  return {
    roots: fileNames.filter((name) => reach === 'whole' || /\.d\.[cm]?ts$/.test(name)),
    references: projectReferences,
    options: {
      configFilePath: own.configFilePath ?? toEngine(join(project.folder, 'tsconfig.json')),
      strict: true,
      allowJs: true,
      checkJs: true,
      noEmit: true,
      skipLibCheck: true,
      resolveJsonModule: true,
      allowImportingTsExtensions: true,
      allowArbitraryExtensions: true,
      jsx: JsxEmit.Preserve,
      target: ScriptTarget.ESNext,
      // These find whatever any other setting finds, but for a path that `exports` hides.
      module: ModuleKind.Preserve,
      moduleResolution: ModuleResolutionKind.Bundler,
      resolvePackageJsonExports: !(
        reach === 'whole' && own.moduleResolution === ModuleResolutionKind.Node10
      ),
      customConditions: ['node', ...(own.customConditions ?? [])],
      moduleSuffixes: own.moduleSuffixes,
      moduleDetection: own.moduleDetection,
      preserveSymlinks: own.preserveSymlinks,
      maxNodeModuleJsDepth: own.maxNodeModuleJsDepth,
      rootDirs: own.rootDirs,
      typeRoots: own.typeRoots,
      paths: absolutePaths(project),
      lib: lean
        ? ['lib.es2015.d.ts']
        : ['lib.esnext.d.ts', ...(own.lib ?? (reach === 'whole' ? ['lib.dom.d.ts'] : []))],
      types: lean ? [] : [...(own.types ?? ['*']), ...(hasNodeTypes() ? ['node'] : [])],
    },
  };
}
