// Reads the tsconfig options that redirect imports, without starting the engine. For example, with
// `"paths": { "@/*": ["src/*"] }` the specifier `@/cli` leads to `src/cli`.
import { dirname, join, resolve } from 'node:path';
import { createPathsMatcher, parseTsconfig, type TsConfigJsonResolved } from 'get-tsconfig';
import {
  type HostConfig,
  listConfigCandidates,
  resolveConfigReference,
} from '../engine/project.js';
import { isFile } from '../support/files.js';
import { paths } from '../support/paths.js';

export interface PathMapping {
  /** The paths that `paths` and `baseUrl` map a specifier to. */
  mapSpecifier(specifier: string): string[];
  /** Other paths for the same module, by `outDir` and `rootDirs`: `src/a.js` for `dist/a.js`. */
  getEquivalentPaths(path: string): string[];
  /** The config files of the referenced projects. */
  references: string[];
}

function createMapping(path: string, config: TsConfigJsonResolved): PathMapping {
  const { outDir, declarationDir, rootDir, rootDirs = [] } = config.compilerOptions ?? {};
  const absolute = (...names: (string | undefined)[]): string[] =>
    names.flatMap((name) => (name === undefined ? [] : resolve(dirname(path), name)));
  const relocate = (file: string, from: string[], to: string[]): string[] =>
    from
      .flatMap((folder) => paths.relativeInside(folder, file) ?? [])
      .flatMap((rest) => to.map((folder) => join(folder, rest)));
  const sourceFolders = rootDir ? absolute(rootDir) : absolute('.', 'src');
  const matcher = createPathsMatcher({ path, config });
  return {
    mapSpecifier: (specifier) => matcher?.(specifier) ?? [],
    getEquivalentPaths: (file) => [
      ...relocate(file, absolute(outDir, declarationDir), sourceFolders),
      ...relocate(file, absolute(...rootDirs), absolute(...rootDirs)),
    ],
    references: absolute(...(config.references ?? []).map((each) => each.path)).map(
      resolveConfigReference,
    ),
  };
}

/** Ignores a broken config. The engine reports it later, if a file that calls zeroarg uses it. */
function tryCreateMapping(path: string, read: () => TsConfigJsonResolved): PathMapping[] {
  try {
    return [createMapping(path, read())];
  } catch {
    return [];
  }
}

function createHostMappings({ inline, parsed }: HostConfig): PathMapping[] {
  if (inline) {
    const { folder, json } = inline;
    return tryCreateMapping(join(folder, 'tsconfig.json'), () =>
      typeof json === 'string' ? JSON.parse(json) : json,
    );
  }
  if (!parsed) return [];
  const { paths: patterns, baseUrl, pathsBasePath = '.', outDir, rootDir } = parsed.options;
  return tryCreateMapping(resolve(pathsBasePath, 'tsconfig.json'), () => ({
    compilerOptions: { paths: patterns, baseUrl, outDir, rootDir },
  }));
}

export class PathMappings {
  private readonly byConfig = new Map<string, PathMapping[]>();
  private readonly byFolder = new Map<string, PathMapping[]>();

  constructor(private readonly host: HostConfig) {}

  /** The mappings of every config that may govern a file. Only the engine can tell which does. */
  forFile(file: string): PathMapping[] {
    let mappings = this.byFolder.get(dirname(file));
    if (!mappings) {
      mappings = createHostMappings(this.host);
      const { tsconfig } = this.host;
      const configs = new Set([
        ...(tsconfig ? [resolve(tsconfig)] : []),
        ...listConfigCandidates(file),
      ]);
      for (const mapping of this.withReferences(configs)) mappings.push(mapping);
      this.byFolder.set(dirname(file), mappings);
    }
    return mappings;
  }

  private *withReferences(configs: Set<string>): Generator<PathMapping> {
    for (const path of configs) {
      const mappings =
        this.byConfig.get(path) ??
        (isFile(path) ? tryCreateMapping(path, () => parseTsconfig(path)) : []);
      this.byConfig.set(path, mappings);
      for (const reference of mappings.flatMap(({ references }) => references))
        configs.add(reference);
      yield* mappings;
    }
  }
}
