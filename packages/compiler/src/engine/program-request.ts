// Turns a project into a program to open. The user's settings are passed on, but for those below.
import { join, resolve } from 'node:path';
import type { RawCompilerOptions } from 'typescript/proto';
import { JsxEmit, ModuleKind, ModuleResolutionKind, ScriptTarget } from 'typescript/sync';
import { isDeclarationFile } from '../support/files.js';
import type { DependencyTracker } from '../cache/dependency-tracker.js';
import { findInstalledManifest, findNearestManifest } from '../cache/manifest.js';
import type { ProgramRequest } from './engine.js';
import { toEnginePath } from './paths.js';
import type { TsConfig, Project } from './project.js';
import { STUB_PATHS } from './stubs.js';

/**
 * `small` has the calling file, its imports and the project's declaration files. It leaves out the
 * `types` packages and most of the standard library, which are most of a build's time.
 * `whole` is the program of the user's tsc. `lenient` is for a name that tsc would not find either,
 * though a bundler does: it resolves as they do, and loads every `@types` package and the DOM.
 */
export type ProgramMode = 'small' | 'whole' | 'lenient';

const OVERRIDES: TsConfig['options'] & { baseUrl?: string; outFile?: string } = {
  // Without these the checker forgets what the author wrote, such as `| null`.
  strict: true,
  strictNullChecks: true,
  strictBindCallApply: true,
  strictFunctionTypes: true,
  noImplicitAny: true,
  noImplicitThis: true,
  // Whatever a bundler takes is read.
  allowJs: true,
  checkJs: true,
  resolveJsonModule: true,
  allowImportingTsExtensions: true,
  allowArbitraryExtensions: true,
  jsx: JsxEmit.Preserve,
  target: ScriptTarget.ESNext,
  noLib: false,
  noResolve: false,
  // Only a referenced project's source has its defaults.
  disableSourceOfProjectReferenceRedirect: false,
  noEmit: true,
  skipLibCheck: true,
  traceResolution: false,
  plugins: undefined,
  baseUrl: undefined,
  outFile: undefined,
};

const TO_STUBS = Object.fromEntries(
  Object.entries(STUB_PATHS).map(([name, stub]) => [name, [stub]]),
);

/** TypeScript 7 ignores `baseUrl` without a word, so it becomes absolute `paths`. */
function absolutePaths({ folder, config }: Project): Record<string, string[]> {
  const { paths = {}, baseUrl, pathsBasePath } = config?.options ?? {};
  const base = baseUrl ?? pathsBasePath ?? folder;
  const entries = Object.entries(paths).map(([pattern, targets]): [string, string[]] => [
    pattern,
    [...targets, ...(baseUrl ? [pattern] : [])].map((target) =>
      toEnginePath(resolve(base, target)),
    ),
  ]);
  return { ...(baseUrl && { '*': [`${baseUrl}/*`] }), ...Object.fromEntries(entries) };
}

/** The text of an installed package's package.json. */
function manifestOf(
  name: string,
  { folder }: Project,
  consulted: DependencyTracker,
): string | undefined {
  const path = findInstalledManifest(name, join(folder, 'tsconfig.json'), consulted);
  return path && consulted.readFile(path);
}

/** Before version 6, `types` was every package by default, and CommonJS ignored `exports`. */
function hasOldDefaults(project: Project, consulted: DependencyTracker): boolean {
  return /"version"\s*:\s*"[0-5]\./.test(manifestOf('typescript', project, consulted) ?? '');
}

interface Modules {
  /** These two decide whether an import is an `import` or a `require`. */
  module: ModuleKind;
  moduleResolution: ModuleResolutionKind;
  conditions: string[];
  readsExports: boolean;
}

const AS_A_BUNDLER: Modules = {
  module: ModuleKind.Preserve,
  moduleResolution: ModuleResolutionKind.Bundler,
  conditions: ['node'],
  readsExports: true,
};

function ownModules(own: RawCompilerOptions, isOld: () => boolean): Modules {
  const { Node10, Node16, NodeNext } = ModuleResolutionKind;
  const { module = ModuleKind.Preserve, moduleResolution: named } = own;
  const isNodeModule = module >= ModuleKind.Node16 && module <= ModuleKind.NodeNext;
  if (named ? named === Node16 || named === NodeNext : isNodeModule) {
    const nodeModule = isNodeModule ? module : ModuleKind.NodeNext;
    return { ...AS_A_BUNDLER, module: nodeModule, moduleResolution: named ?? NodeNext };
  }
  const isNode10 = named ? named === Node10 : module === ModuleKind.CommonJS && isOld();
  const readsExports = !isNode10 && own.resolvePackageJsonExports !== false;
  return { ...AS_A_BUNDLER, module, conditions: [], readsExports };
}

/**
 * Under `nodenext`, `import('./commands.js')` in CommonJS has the whole module as its default export,
 * which is untrue in a bundle. `preserve` has the same conditions without that, if the package says
 * what it is. Gives that package.json, or nothing for an ES module.
 */
function asCommonJs(
  file: string,
  consulted: DependencyTracker,
): Record<string, string> | undefined {
  const { folder, manifest } = findNearestManifest(file, consulted);
  const isModule = manifest.type === 'module' ? !/\.c[jt]s$/.test(file) : /\.m[jt]s$/.test(file);
  if (isModule) return undefined;
  return {
    [toEnginePath(join(folder, 'package.json'))]: JSON.stringify({ type: 'commonjs', ...manifest }),
  };
}

function globalsOf(
  project: Project,
  reach: ProgramMode,
  consulted: DependencyTracker,
): Pick<RawCompilerOptions, 'lib' | 'types'> {
  if (reach === 'small') return { lib: ['lib.es2015.d.ts'], types: [] };
  const { config } = project;
  const { lib, types } = config?.options ?? {};
  const takesAll = (): boolean =>
    reach === 'lenient' || !config || hasOldDefaults(project, consulted);
  return {
    lib: ['lib.esnext.d.ts', ...(lib ?? (config || reach === 'lenient' ? ['lib.dom.d.ts'] : []))],
    types: [
      ...(types ?? (takesAll() ? ['*'] : [])),
      ...(manifestOf('@types/node', project, consulted) ? ['node'] : []),
    ],
  };
}

export function createProgramRequest(
  file: string,
  given: Project,
  reach: ProgramMode,
  consulted: DependencyTracker,
): ProgramRequest {
  const project = (reach === 'lenient' && given.nearest?.()) || given;
  const { fileNames = [], options: own = {}, projectReferences } = project.config ?? {};
  const { module, moduleResolution, conditions, readsExports } =
    project.config && reach !== 'lenient'
      ? ownModules(own, () => hasOldDefaults(project, consulted))
      : AS_A_BUNDLER;
  const overlays =
    moduleResolution === AS_A_BUNDLER.moduleResolution ? undefined : asCommonJs(file, consulted);
  const options: RawCompilerOptions = {
    ...own,
    ...OVERRIDES,
    ...globalsOf(project, reach, consulted),
    configFilePath: own.configFilePath ?? toEnginePath(join(project.folder, 'tsconfig.json')),
    // An entry of `imports` that names zeroarg is resolved through these.
    paths: { ...absolutePaths(project), ...TO_STUBS },
    module: overlays ? ModuleKind.Preserve : module,
    moduleResolution,
    customConditions: [...conditions, ...(own.customConditions ?? [])],
    resolvePackageJsonExports: readsExports,
  };
  return {
    roots: fileNames.filter((name) => reach !== 'small' || isDeclarationFile(name)),
    references: projectReferences,
    options,
    overlays: overlays ?? {},
    // Under the same conditions it finds all that Node's rules find, and a path with no extension.
    resolution: {
      ...options,
      module: AS_A_BUNDLER.module,
      moduleResolution: AS_A_BUNDLER.moduleResolution,
    },
  };
}
