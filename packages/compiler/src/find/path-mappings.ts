// What the configs around a file say of where its imports lead. Read without the engine.
import { dirname, join, resolve } from 'node:path';
import { createPathsMatcher, parseTsconfig, type TsConfigJsonResolved } from 'get-tsconfig';
import {
  listConfigCandidates,
  type HostConfig,
  resolveConfigReference,
} from '../engine/project.js';
import { isFile } from '../support/files.js';
import { paths } from '../support/paths.js';

export interface PathMapping {
  /** Where `paths` and `baseUrl` lead a specifier. */
  mapped(specifier: string): string[];
  /** The other places of a path, by `outDir` and `rootDirs`. */
  twins(path: string): string[];
  references: string[];
}

function createMapping(path: string, config: TsConfigJsonResolved): PathMapping {
  const { outDir, declarationDir, rootDir, rootDirs = [] } = config.compilerOptions ?? {};
  const absolute = (...names: (string | undefined)[]): string[] =>
    names.flatMap((name) => (name === undefined ? [] : resolve(dirname(path), name)));
  const moved = (file: string, from: string[], to: string[]): string[] =>
    from
      .flatMap((folder) => paths.relativeInside(folder, file) ?? [])
      .flatMap((rest) => to.map((folder) => join(folder, rest)));
  const sources = rootDir ? absolute(rootDir) : absolute('.', 'src');
  const matcher = createPathsMatcher({ path, config });
  return {
    mapped: (specifier) => matcher?.(specifier) ?? [],
    twins: (file) => [
      ...moved(file, absolute(outDir, declarationDir), sources),
      ...moved(file, absolute(...rootDirs), absolute(...rootDirs)),
    ],
    references: absolute(...(config.references ?? []).map((each) => each.path)).map(
      resolveConfigReference,
    ),
  };
}

/** A bad config is reported for the files that call zeroarg; the others are not our business. */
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

  /** Of every config that may govern a file. Which one does takes the engine to tell. */
  forFile(file: string): PathMapping[] {
    let layouts = this.byFolder.get(dirname(file));
    if (!layouts) {
      layouts = createHostMappings(this.host);
      const { tsconfig } = this.host;
      const configs = new Set([
        ...(tsconfig ? [resolve(tsconfig)] : []),
        ...listConfigCandidates(file),
      ]);
      for (const layout of this.withReferences(configs)) layouts.push(layout);
      this.byFolder.set(dirname(file), layouts);
    }
    return layouts;
  }

  private *withReferences(configs: Set<string>): Generator<PathMapping> {
    for (const path of configs) {
      const layouts =
        this.byConfig.get(path) ??
        (isFile(path) ? tryCreateMapping(path, () => parseTsconfig(path)) : []);
      this.byConfig.set(path, layouts);
      for (const reference of layouts.flatMap(({ references }) => references))
        configs.add(reference);
      yield* layouts;
    }
  }
}
