// Resolves imports as a bundler does: a path with no extension, `a.js` for the file `a.ts`, a
// folder with an index, and tsconfig's `paths`.
import * as fs from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { dirname } from 'node:path';
import { DependencyTracker } from '@zeroarg/compiler';
import { RUNTIME_IMPORT, runtimeFile } from '@zeroarg/unplugin';
import type * as EnhancedResolve from 'enhanced-resolve';
import { TsconfigLookup } from './tsconfig.js';

export type LoadKind = 'import' | 'require';

/** The file that a specifier leads to by a bundler's rules, which accept more than Node's. */
export interface ResolvedImport {
  file: string;
  /** Use this file even if Node finds a different one, as for an entry of tsconfig's `paths`. */
  isForced: boolean;
  /** The names that the importer imports from the file. */
  names: string[];
}

export const TYPESCRIPT = /\.[cm]?tsx?$/;

const TYPESCRIPT_FIRST = ['.tsx', '.ts', '.js', '.jsx', '.json'];
const JAVASCRIPT_FIRST = ['.js', '.jsx', '.tsx', '.ts', '.json'];

/** The file system calls that enhanced-resolve makes, each recorded as a dependency. */
function trackingFileSystem(tracker: DependencyTracker): object {
  return {
    statSync: (path: string) => (tracker.track('kind', path), fs.statSync(path)),
    readFileSync: (path: string) => (tracker.track('text', path), fs.readFileSync(path)),
    readlinkSync: (path: string) => (tracker.track('link', path), fs.readlinkSync(path)),
  };
}

export class Resolver {
  private readonly resolvers = new Map<string, EnhancedResolve.ResolveFunction>();

  constructor(
    readonly tsconfigs: TsconfigLookup,
    private readonly tracker: DependencyTracker,
  ) {}

  resolve(specifier: string, importer: string, kind: LoadKind): ResolvedImport | undefined {
    const resolved = (file: string, isForced: boolean): ResolvedImport => ({
      file,
      isForced,
      names: [],
    });
    // zeroarg resolves to our own copy, so the project does not need to install it.
    if (RUNTIME_IMPORT.test(specifier))
      return resolved(
        runtimeFile({ specifier, isRequired: kind === 'require', isTrimmed: false }),
        true,
      );
    if (isBuiltin(specifier) || specifier.includes('?')) return undefined;
    for (const path of this.tsconfigs.pathsFor(specifier, importer)) {
      const mapped = this.find(path, importer, kind);
      if (mapped) return resolved(mapped, true);
    }
    const file = this.find(specifier, importer, kind);
    // For `./a`, Node would pick a.json although a.ts is meant, so a relative import between
    // TypeScript files is forced. A package or a `#name` is not, because only Node knows the
    // conditions of this run.
    const nodeMayDiffer = specifier.startsWith('.') && TYPESCRIPT.test(importer);
    return file ? resolved(file, nodeMayDiffer && TYPESCRIPT.test(file)) : undefined;
  }

  private find(specifier: string, importer: string, kind: LoadKind): string | undefined {
    const prefersTyped = TYPESCRIPT.test(importer);
    const key = `${kind} ${prefersTyped}`;
    let resolve = this.resolvers.get(key);
    if (!resolve) {
      const { create }: typeof EnhancedResolve = createRequire(import.meta.url)('enhanced-resolve');
      resolve = create.sync({
        // Not cached, because a program may write a file and then import it.
        fileSystem: Object(trackingFileSystem(this.tracker)),
        conditionNames: ['node', 'node-addons', 'module-sync', kind],
        extensions: prefersTyped ? TYPESCRIPT_FIRST : JAVASCRIPT_FIRST,
        extensionAlias: {
          '.js': ['.js', '.ts', '.tsx'],
          '.jsx': ['.jsx', '.tsx'],
          '.mjs': ['.mjs', '.mts'],
          '.cjs': ['.cjs', '.cts'],
        },
      });
      this.resolvers.set(key, resolve);
    }
    try {
      // enhanced-resolve escapes a `#` in the path, which would otherwise start a fragment.
      return (resolve({}, dirname(importer), specifier) || undefined)?.replaceAll('\0#', '#');
    } catch {
      // Node reports the failure if the import is reached, and the program may catch it.
      return undefined;
    }
  }
}

/** For a caller that has no use for the record of what was read. */
export function createResolver(tsconfig: string | undefined): Resolver {
  const dependencies = new DependencyTracker();
  return new Resolver(new TsconfigLookup(tsconfig, dependencies), dependencies);
}
