// Lists every file that an import may lead to, under any condition and any config. No engine is needed.
import { realpathSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import type { HostConfig } from '../engine/project.js';
import { STUB_PATHS } from '../engine/stubs.js';
import { ancestorFolders, isFile, readText } from '../support/files.js';
import type { DependencyTracker } from '../cache/dependency-tracker.js';
import { paths } from '../support/paths.js';
import { Layouts } from './layouts.js';

const ENDINGS = '.ts .tsx .mts .cts .js .jsx .mjs .cjs .d.ts .d.mts .d.cts .json'.split(' ');

type Manifest = Record<string, unknown>;

function leavesOf(target: unknown): string[] {
  if (typeof target === 'string') return [target];
  return Object.values(Object(target)).flatMap(leavesOf);
}

/** The targets of a key in `imports` or `exports`. */
function targetsIn(table: unknown, key: string): string[] {
  return Object.entries(Object(table)).flatMap(([pattern, target]) => {
    const [start = '', end] = pattern.split('*');
    if (end === undefined) return pattern === key ? leavesOf(target) : [];
    if (!key.startsWith(start) || !key.endsWith(end)) return [];
    const star = key.slice(start.length, key.length - end.length);
    return leavesOf(target).map((leaf) => leaf.replaceAll('*', () => star));
  });
}

/** @param subpath `.`, or a path that starts with `./` */
function entriesOf({ exports, main, module, types }: Manifest, subpath: string): string[] {
  const hasSubpaths = Object.keys(Object(exports)).some((key) => key.startsWith('.'));
  return [
    ...targetsIn(hasSubpaths ? exports : { '.': exports }, subpath),
    ...(subpath === '.' ? leavesOf([main, module, types]) : []),
    subpath,
  ];
}

/** One serves one build, for it remembers what was on disk. */
export class Locator {
  private readonly layouts: Layouts;
  private readonly found = new Map<string, string[]>();
  private readonly manifests = new Map<string, Manifest>();

  /** @param consulted Gets the paths that are tried */
  constructor(
    host: HostConfig,
    private readonly consulted?: DependencyTracker,
  ) {
    this.layouts = new Layouts(host);
  }

  /** Source files, or the package.json of an installed package. zeroarg itself is given by name. */
  locate(specifier: string, from: string): string[] {
    if (isBuiltin(specifier)) return [];
    if (Object.hasOwn(STUB_PATHS, specifier)) return [specifier];
    const key = `${dirname(from)}\0${specifier}`;
    const files = this.found.get(key) ?? this.search(specifier, from);
    this.found.set(key, files);
    return files;
  }

  private search(specifier: string, from: string): string[] {
    if (/^[./]/.test(specifier)) return this.filesAt(resolve(dirname(from), specifier), from);
    const mapped = this.layouts.around(from).flatMap((layout) => layout.mapped(specifier));
    return [
      ...[...new Set(mapped)].flatMap((path) => this.filesAt(path, from)),
      ...this.inPackages(specifier, from),
    ];
  }

  private inPackages(specifier: string, from: string): string[] {
    const nearest = (...parts: string[]): string | undefined =>
      ancestorFolders(from)
        .map((folder) => join(folder, ...parts, 'package.json'))
        .find((path) => this.exists(path));
    const own = nearest();
    if (specifier.startsWith('#')) {
      if (!own) return [];
      return targetsIn(this.manifestAt(own).imports, specifier).flatMap((target) =>
        target.startsWith('#') ? [] : this.locate(target, own),
      );
    }
    const name = /^(@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? '';
    const isSelf = !!own && this.manifestAt(own).name === name && this.manifestAt(own).exports;
    const path = isSelf ? own : nearest('node_modules', name);
    if (!path) return [];
    const manifest = this.manifestAt(path);
    const home = realpathSync(path);
    if (!isSelf && paths.installedPackage(home)) return [path];
    // A linked package need not list zeroarg, where its workspace does.
    const entries = entriesOf(manifest, `.${specifier.slice(name.length)}`);
    const files = entries.flatMap((entry) => this.filesAt(resolve(dirname(home), entry), home));
    return isSelf ? files : [path, ...files];
  }

  private filesAt(path: string, from: string): string[] {
    const twins = this.layouts.around(from).flatMap((layout) => layout.twins(path));
    const candidates = [path, ...twins].flatMap((base) => {
      const stem = base.replace(/(\.d)?\.[cm]?[jt]sx?$/, '');
      const indexes = stem === base ? ENDINGS.map((ending) => join(base, `index${ending}`)) : [];
      return [base, ...ENDINGS.map((ending) => stem + ending), ...indexes];
    });
    return [...new Set(candidates)].filter((file) => this.exists(file));
  }

  private exists(path: string): boolean {
    this.consulted?.track('kind', path);
    if (!isFile(path)) return false;
    this.consulted?.track('link', path);
    return true;
  }

  private manifestAt(path: string): Manifest {
    if (!this.manifests.has(path)) {
      this.consulted?.track('text', path);
      try {
        this.manifests.set(path, Object(JSON.parse(readText(path) ?? '')));
      } catch {
        // Whoever loads the package reports it.
        this.manifests.set(path, {});
      }
    }
    return this.manifests.get(path) ?? {};
  }
}
