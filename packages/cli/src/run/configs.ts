// What a file's tsconfig says of how it runs.
import { dirname, resolve } from 'node:path';
import { ancestors, type Consulted } from '@zeroarg/compiler';
import {
  createPathsMatcher,
  parseTsconfig,
  type PathsMatcher,
  type TsConfigJson,
} from 'get-tsconfig';
import type { RawCompilerOptions } from 'typescript/proto';
import { JsxEmit, ModuleKind, ScriptTarget } from 'typescript/sync';

interface Config {
  options: TsConfigJson.CompilerOptions;
  matchPaths?: PathsMatcher | null;
}

const JSX = new Map([
  ['react-jsx', JsxEmit.ReactJSX],
  ['react-jsxdev', JsxEmit.ReactJSXDev],
]);

const QUESTIONS: Record<string, 'text' | 'link'> = { readFileSync: 'text', realpathSync: 'link' };

/** get-tsconfig says which files it asked for only through the keys of its cache. */
class NotingCache extends Map<string, string> {
  constructor(private readonly consulted: Consulted) {
    super();
  }

  override get(key: string): string | undefined {
    const [, call = '', path = ''] = /^(\w+):(.*?)(?::utf8)?$/s.exec(key) ?? [];
    this.consulted.note(QUESTIONS[call] ?? 'kind', path);
    return super.get(key);
  }
}

function read(path: string | undefined, consulted: Consulted): Config {
  try {
    const config = path && parseTsconfig(path, new NotingCache(consulted));
    if (config)
      return {
        options: config.compilerOptions ?? {},
        matchPaths: createPathsMatcher({ path, config }),
      };
  } catch {
    // The compiler reports a config that it cannot read, with the place.
  }
  return { options: {} };
}

export class Configs {
  private readonly byFolder = new Map<string, Config>();

  constructor(
    private readonly tsconfig: string | undefined,
    private readonly consulted: Consulted,
  ) {}

  pathsFor(specifier: string, importer: string): string[] {
    return this.of(importer).matchPaths?.(specifier) ?? [];
  }

  /** The oldest Node that we support runs ES2023. Imports and exports stay as they are written. */
  emitOptions(file: string): RawCompilerOptions {
    const { options } = this.of(file);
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

  private of(file: string): Config {
    let config = this.byFolder.get(dirname(file));
    if (!config) {
      const nearest = ancestors(file)
        .flatMap((folder) => [resolve(folder, 'tsconfig.json'), resolve(folder, 'jsconfig.json')])
        .find((path) => this.consulted.probe(path));
      config = read(this.tsconfig ? resolve(this.tsconfig) : nearest, this.consulted);
      this.byFolder.set(dirname(file), config);
    }
    return config;
  }
}
