// Finds what a bundler would: a file with no ending, `.ts` for `.js`, a folder, one of `paths`.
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

const [TYPED, UNTYPED] = [
  ['.tsx', '.ts'],
  ['.js', '.jsx'],
];

/** All that enhanced-resolve asks of a disk. */
function trackingFileSystem(consulted: DependencyTracker): object {
  return {
    statSync: (path: string) => (consulted.track('kind', path), fs.statSync(path)),
    readFileSync: (path: string) => (consulted.track('text', path), fs.readFileSync(path)),
    readlinkSync: (path: string) => (consulted.track('link', path), fs.readlinkSync(path)),
  };
}

export class Resolver {
  private readonly resolvers = new Map<string, EnhancedResolve.ResolveFunction>();

  constructor(
    private readonly configs: TsconfigLookup,
    private readonly consulted: DependencyTracker,
  ) {}

  resolve(specifier: string, importer: string, kind: LoadKind): ResolvedImport | undefined {
    const link = (file: string, isForced: boolean): ResolvedImport => ({
      file,
      isForced,
      names: [],
    });
    // Our own copy runs, so the project need not have zeroarg installed.
    if (RUNTIME_IMPORT.test(specifier))
      return link(
        runtimeFile({ specifier, isRequired: kind === 'require', isTrimmed: false }),
        true,
      );
    if (isBuiltin(specifier) || specifier.includes('?')) return undefined;
    for (const path of this.configs.pathsFor(specifier, importer)) {
      const mapped = this.find(path, importer, kind);
      if (mapped) return link(mapped, true);
    }
    const file = this.find(specifier, importer, kind);
    // Node would take `./a` for a.json before it gave up on a.ts.
    // A package's name or a `#name` is left to it, since only it knows the run's conditions.
    const mayMistake = specifier.startsWith('.') && TYPESCRIPT.test(importer);
    return file ? link(file, mayMistake && TYPESCRIPT.test(file)) : undefined;
  }

  private find(specifier: string, importer: string, kind: LoadKind): string | undefined {
    const prefersTyped = TYPESCRIPT.test(importer);
    const key = `${kind} ${prefersTyped}`;
    let resolve = this.resolvers.get(key);
    if (!resolve) {
      const { create }: typeof EnhancedResolve = createRequire(import.meta.url)('enhanced-resolve');
      resolve = create.sync({
        // Uncached, since a program may write a file and then import it.
        fileSystem: Object(trackingFileSystem(this.consulted)),
        conditionNames: ['node', 'node-addons', 'module-sync', kind],
        extensions: [...(prefersTyped ? [...TYPED, ...UNTYPED] : [...UNTYPED, ...TYPED]), '.json'],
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
      // It escapes `#`, which would start a fragment.
      return (resolve({}, dirname(importer), specifier) || undefined)?.replaceAll('\0#', '#');
    } catch {
      // Node says so if the program gets that far, and the program may be ready for it.
      return undefined;
    }
  }
}

/** For a caller that has no use for the record of what was read. */
export function createResolver(tsconfig: string | undefined): Resolver {
  const dependencies = new DependencyTracker();
  return new Resolver(new TsconfigLookup(tsconfig, dependencies), dependencies);
}
