// Finds the tsconfig that applies to a file, for its `paths` and for the options that affect emit.
import { dirname, resolve } from 'node:path';
import {
  listConfigCandidates,
  type DependencyTracker,
  resolveConfigReference,
} from '@zeroarg/compiler';
import {
  createFilesMatcher,
  createPathsMatcher,
  type FileMatcher,
  parseTsconfig,
  type PathsMatcher,
  type TsConfigJson,
} from 'get-tsconfig';
import type { RawCompilerOptions } from 'typescript/proto';
import { JsxEmit, ModuleKind, ScriptTarget } from 'typescript/sync';

interface Tsconfig {
  options: TsConfigJson.CompilerOptions;
  matchPaths?: PathsMatcher | null;
  references: string[];
  includes(file: string): boolean;
}

const NO_CONFIG: Tsconfig = { options: {}, references: [], includes: () => false };

const JSX = new Map([
  ['react-jsx', JsxEmit.ReactJSX],
  ['react-jsxdev', JsxEmit.ReactJSXDev],
]);

const QUERY_BY_FS_CALL: Record<string, 'text' | 'link'> = {
  readFileSync: 'text',
  realpathSync: 'link',
};

/**
 * get-tsconfig reveals which files it reads only through the keys that it looks up in its cache.
 */
class TrackingCache extends Map<string, string> {
  constructor(private readonly tracker: DependencyTracker) {
    super();
  }

  override get(key: string): string | undefined {
    const [, call = '', path = ''] = /^(\w+):(.*?)(?::utf8)?$/s.exec(key) ?? [];
    this.tracker.track(QUERY_BY_FS_CALL[call] ?? 'kind', path);
    return super.get(key);
  }
}

function readTsconfig(path: string, tracker: DependencyTracker): Tsconfig {
  try {
    const config = parseTsconfig(path, new TrackingCache(tracker));
    let matchFile: FileMatcher | undefined;
    return {
      options: config.compilerOptions ?? {},
      matchPaths: createPathsMatcher({ path, config }),
      references: (config.references ?? []).map((each) =>
        resolveConfigReference(resolve(dirname(path), each.path)),
      ),
      includes: (file) => !!(matchFile ??= createFilesMatcher({ path, config }))(file),
    };
  } catch {
    // The compiler reports an unreadable tsconfig itself, with the location of the error.
    return NO_CONFIG;
  }
}

export class TsconfigLookup {
  private readonly byPath = new Map<string, Tsconfig>();
  private readonly byFolder = new Map<string, Tsconfig>();

  constructor(
    private readonly tsconfig: string | undefined,
    private readonly tracker: DependencyTracker,
  ) {}

  pathsFor(specifier: string, importer: string): string[] {
    return this.forFile(importer).matchPaths?.(specifier) ?? [];
  }

  /**
   * Targets ES2023, which the oldest supported Node runs. Imports and exports are left as written.
   */
  emitOptions(file: string): RawCompilerOptions {
    const { options } = this.forFile(file);
    const assignsFields = /^es(\d|201\d|202[01])$/i.test(options.target ?? '');
    return {
      target: ScriptTarget.ES2023,
      module: ModuleKind.Preserve,
      sourceMap: true,
      useDefineForClassFields: options.useDefineForClassFields ?? !assignsFields,
      experimentalDecorators: options.experimentalDecorators,
      verbatimModuleSyntax: options.verbatimModuleSyntax,
      jsx: JSX.get(options.jsx ?? '') ?? JsxEmit.React,
      jsxFactory: options.jsxFactory,
      jsxFragmentFactory: options.jsxFragmentFactory,
      jsxImportSource: options.jsxImportSource,
    };
  }

  emitsDecoratorMetadata(file: string): boolean {
    const { options } = this.forFile(file);
    return !!options.emitDecoratorMetadata && !!options.experimentalDecorators;
  }

  /** The nearest tsconfig. If that does not include the file, the referenced tsconfig that does. */
  private forFile(file: string): Tsconfig {
    const nearest = this.nearest(file);
    if (!nearest.references.length) return nearest;
    const configs = new Set([nearest]);
    for (const config of configs) {
      if (config.includes(file)) return config;
      for (const path of config.references) configs.add(this.load(path));
    }
    return nearest;
  }

  private nearest(file: string): Tsconfig {
    let config = this.byFolder.get(dirname(file));
    if (!config) {
      const path =
        this.tsconfig ?? listConfigCandidates(file).find((each) => this.tracker.fileExists(each));
      config = path ? this.load(resolve(path)) : NO_CONFIG;
      this.byFolder.set(dirname(file), config);
    }
    return config;
  }

  private load(path: string): Tsconfig {
    const config = this.byPath.get(path) ?? readTsconfig(path, this.tracker);
    this.byPath.set(path, config);
    return config;
  }
}
