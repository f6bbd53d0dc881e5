// Lists every file that an import may lead to, under any condition and any config, without starting
// the engine. For example, `./util.js` may be `util.js`, `util.ts` or `util.d.ts`.
import { realpathSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import type { DependencyTracker } from '../cache/dependency-tracker.js';
import type { HostConfig } from '../engine/project.js';
import { STUB_PATHS } from '../engine/stubs.js';
import { ancestorFolders, isFile, readText } from '../support/files.js';
import { paths } from '../support/paths.js';
import { PathMappings } from './path-mappings.js';

const EXTENSIONS = '.ts .tsx .mts .cts .js .jsx .mjs .cjs .d.ts .d.mts .d.cts .json'.split(' ');

type Manifest = Record<string, unknown>;

/** Every path in a target such as `{ import: './a.mjs', require: './a.cjs' }`. */
function flattenConditions(target: unknown): string[] {
  if (typeof target === 'string') return [target];
  return Object.values(Object(target)).flatMap(flattenConditions);
}

/** The paths that a package's `imports` or `exports` table gives for a key. */
function matchSubpath(table: unknown, key: string): string[] {
  return Object.entries(Object(table)).flatMap(([pattern, target]) => {
    const [start = '', end] = pattern.split('*');
    if (end === undefined) return pattern === key ? flattenConditions(target) : [];
    if (!key.startsWith(start) || !key.endsWith(end)) return [];
    const star = key.slice(start.length, key.length - end.length);
    return flattenConditions(target).map((leaf) => leaf.replaceAll('*', () => star));
  });
}

/** @param subpath `.`, or a path that starts with `./` */
function getEntryPoints({ exports, main, module, types }: Manifest, subpath: string): string[] {
  const hasSubpaths = Object.keys(Object(exports)).some((key) => key.startsWith('.'));
  return [
    ...matchSubpath(hasSubpaths ? exports : { '.': exports }, subpath),
    ...(subpath === '.' ? flattenConditions([main, module, types]) : []),
    subpath,
  ];
}

/** Use one instance for one build only, because it caches what was on disk. */
export class ImportResolver {
  private readonly mappings: PathMappings;
  private readonly cache = new Map<string, string[]>();
  private readonly manifests = new Map<string, Manifest>();

  /** @param consulted Gets the paths that are tried */
  constructor(
    host: HostConfig,
    private readonly consulted?: DependencyTracker,
  ) {
    this.mappings = new PathMappings(host);
  }

  /**
   * Returns source files, or the package.json of an installed package. For zeroarg itself, it
   * returns the specifier unchanged.
   */
  resolve(specifier: string, from: string): string[] {
    if (isBuiltin(specifier)) return [];
    if (Object.hasOwn(STUB_PATHS, specifier)) return [specifier];
    const key = `${dirname(from)}\0${specifier}`;
    const files = this.cache.get(key) ?? this.search(specifier, from);
    this.cache.set(key, files);
    return files;
  }

  private search(specifier: string, from: string): string[] {
    if (/^[./]/.test(specifier)) return this.findFiles(resolve(dirname(from), specifier), from);
    const mapped = this.mappings
      .forFile(from)
      .flatMap((mapping) => mapping.mapSpecifier(specifier));
    return [
      ...[...new Set(mapped)].flatMap((path) => this.findFiles(path, from)),
      ...this.searchPackages(specifier, from),
    ];
  }

  private searchPackages(specifier: string, from: string): string[] {
    const findManifest = (...parts: string[]): string | undefined =>
      ancestorFolders(from)
        .map((folder) => join(folder, ...parts, 'package.json'))
        .find((path) => this.exists(path));
    const ownManifest = findManifest();
    if (specifier.startsWith('#')) {
      if (!ownManifest) return [];
      return matchSubpath(this.readManifest(ownManifest).imports, specifier).flatMap((target) =>
        target.startsWith('#') ? [] : this.resolve(target, ownManifest),
      );
    }
    const name = /^(@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? '';
    const isSelf =
      !!ownManifest &&
      this.readManifest(ownManifest).name === name &&
      this.readManifest(ownManifest).exports;
    const path = isSelf ? ownManifest : findManifest('node_modules', name);
    if (!path) return [];
    const manifest = this.readManifest(path);
    const realPath = realpathSync(path);
    if (!isSelf && paths.installedPackage(realPath)) return [path];
    // A linked package may use zeroarg without listing it, because its workspace root lists it. So
    // its source files are returned too.
    const entries = getEntryPoints(manifest, `.${specifier.slice(name.length)}`);
    const files = entries.flatMap((entry) =>
      this.findFiles(resolve(dirname(realPath), entry), realPath),
    );
    return isSelf ? files : [path, ...files];
  }

  private findFiles(path: string, from: string): string[] {
    const equivalents = this.mappings
      .forFile(from)
      .flatMap((mapping) => mapping.getEquivalentPaths(path));
    const candidates = [path, ...equivalents].flatMap((base) => {
      const stem = base.replace(/(\.d)?\.[cm]?[jt]sx?$/, '');
      const indexes =
        stem === base ? EXTENSIONS.map((extension) => join(base, `index${extension}`)) : [];
      return [base, ...EXTENSIONS.map((extension) => stem + extension), ...indexes];
    });
    return [...new Set(candidates)].filter((file) => this.exists(file));
  }

  private exists(path: string): boolean {
    this.consulted?.track('kind', path);
    if (!isFile(path)) return false;
    this.consulted?.track('link', path);
    return true;
  }

  private readManifest(path: string): Manifest {
    if (!this.manifests.has(path)) {
      this.consulted?.track('text', path);
      try {
        this.manifests.set(path, Object(JSON.parse(readText(path) ?? '')));
      } catch {
        // The tool that loads the package reports the broken manifest.
        this.manifests.set(path, {});
      }
    }
    return this.manifests.get(path) ?? {};
  }
}
