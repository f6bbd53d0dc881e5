// What a file's tsconfig says of how it runs.
import { dirname, resolve } from 'node:path';
import { ancestors, isFile } from '@zeroarg/compiler';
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

function read(path: string | undefined): Config {
  try {
    const config = path && parseTsconfig(path);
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

  constructor(private readonly tsconfig: string | undefined) {}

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
        .find(isFile);
      config = read(this.tsconfig ? resolve(this.tsconfig) : nearest);
      this.byFolder.set(dirname(file), config);
    }
    return config;
  }
}
