// What a file's tsconfig says of how it runs.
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

const QUESTIONS: Record<string, 'text' | 'link'> = { readFileSync: 'text', realpathSync: 'link' };

/** get-tsconfig says which files it asked for only through the keys of its cache. */
class TrackingCache extends Map<string, string> {
  constructor(private readonly consulted: DependencyTracker) {
    super();
  }

  override get(key: string): string | undefined {
    const [, call = '', path = ''] = /^(\w+):(.*?)(?::utf8)?$/s.exec(key) ?? [];
    this.consulted.track(QUESTIONS[call] ?? 'kind', path);
    return super.get(key);
  }
}

function readTsconfig(path: string, consulted: DependencyTracker): Tsconfig {
  try {
    const config = parseTsconfig(path, new TrackingCache(consulted));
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
    // The compiler reports a config that it cannot read, with the place.
    return NO_CONFIG;
  }
}

export class TsconfigLookup {
  private readonly byPath = new Map<string, Tsconfig>();
  private readonly byFolder = new Map<string, Tsconfig>();

  constructor(
    private readonly tsconfig: string | undefined,
    private readonly consulted: DependencyTracker,
  ) {}

  pathsFor(specifier: string, importer: string): string[] {
    return this.forFile(importer).matchPaths?.(specifier) ?? [];
  }

  /** The oldest Node that we support runs ES2023. Imports and exports stay as they are written. */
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

  /** The nearest, or where that does not hold the file, the one of its references that does. */
  private forFile(file: string): Tsconfig {
    const first = this.nearest(file);
    if (!first.references.length) return first;
    const configs = new Set([first]);
    for (const config of configs) {
      if (config.includes(file)) return config;
      for (const path of config.references) configs.add(this.load(path));
    }
    return first;
  }

  private nearest(file: string): Tsconfig {
    let config = this.byFolder.get(dirname(file));
    if (!config) {
      const path =
        this.tsconfig ?? listConfigCandidates(file).find((each) => this.consulted.fileExists(each));
      config = path ? this.load(resolve(path)) : NO_CONFIG;
      this.byFolder.set(dirname(file), config);
    }
    return config;
  }

  private load(path: string): Tsconfig {
    const config = this.byPath.get(path) ?? readTsconfig(path, this.consulted);
    this.byPath.set(path, config);
    return config;
  }
}
