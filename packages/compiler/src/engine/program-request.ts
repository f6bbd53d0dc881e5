// Turns a project into the description of a program to open. The user's compiler options are passed
// on, except for those that this file overrides.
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
 * How much a program loads:
 * - `small` has the compiled file, its imports and the project's declaration files. It leaves out
 *   the `types` packages and most of the standard library, which take most of a build's time.
 * - `whole` is the program that the user's tsc would load.
 * - `lenient` is for names that a bundler finds but tsc does not. It resolves imports as a bundler
 *   does, and loads the DOM and every `@types` package.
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
  // Every file that a bundler accepts must be readable.
  allowJs: true,
  checkJs: true,
  resolveJsonModule: true,
  allowImportingTsExtensions: true,
  allowArbitraryExtensions: true,
  jsx: JsxEmit.Preserve,
  target: ScriptTarget.ESNext,
  noLib: false,
  noResolve: false,
  // A referenced project must be read from source, because its `.d.ts` files have no default
  // values.
  disableSourceOfProjectReferenceRedirect: false,
  noEmit: true,
  skipLibCheck: true,
  traceResolution: false,
  plugins: undefined,
  baseUrl: undefined,
  outFile: undefined,
};

const STUB_PATH_MAPPINGS = Object.fromEntries(
  Object.entries(STUB_PATHS).map(([name, stub]) => [name, [stub]]),
);

/** TypeScript 7 silently ignores `baseUrl`, so it is converted to absolute `paths`. */
function getAbsolutePaths({ folder, config }: Project): Record<string, string[]> {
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
function readInstalledManifest(
  name: string,
  { folder }: Project,
  tracker: DependencyTracker,
): string | undefined {
  const path = findInstalledManifest(name, join(folder, 'tsconfig.json'), tracker);
  return path && tracker.readFile(path);
}

/**
 * Before TypeScript 6, `types` defaulted to every package, and CommonJS projects ignored `exports`.
 */
function hasOldDefaults(project: Project, tracker: DependencyTracker): boolean {
  return /"version"\s*:\s*"[0-5]\./.test(
    readInstalledManifest('typescript', project, tracker) ?? '',
  );
}

interface ModuleOptions {
  /** These two decide whether an import is an `import` or a `require`. */
  module: ModuleKind;
  moduleResolution: ModuleResolutionKind;
  conditions: string[];
  readsExports: boolean;
}

const BUNDLER_MODULE_OPTIONS: ModuleOptions = {
  module: ModuleKind.Preserve,
  moduleResolution: ModuleResolutionKind.Bundler,
  conditions: ['node'],
  readsExports: true,
};

function getModuleOptions(
  userOptions: RawCompilerOptions,
  usesOldDefaults: () => boolean,
): ModuleOptions {
  const { Node10, Node16, NodeNext } = ModuleResolutionKind;
  const { module = ModuleKind.Preserve, moduleResolution: resolution } = userOptions;
  const isNodeModule = module >= ModuleKind.Node16 && module <= ModuleKind.NodeNext;
  if (resolution ? resolution === Node16 || resolution === NodeNext : isNodeModule) {
    const nodeModule = isNodeModule ? module : ModuleKind.NodeNext;
    return {
      ...BUNDLER_MODULE_OPTIONS,
      module: nodeModule,
      moduleResolution: resolution ?? NodeNext,
    };
  }
  const isNode10 = resolution
    ? resolution === Node10
    : module === ModuleKind.CommonJS && usesOldDefaults();
  const readsExports = !isNode10 && userOptions.resolvePackageJsonExports !== false;
  return { ...BUNDLER_MODULE_OPTIONS, module, conditions: [], readsExports };
}

/**
 * Under `nodenext`, `import('./commands.js')` in a CommonJS file has the whole module as its
 * default export, which is not true in a bundle. So the file is read under `module: preserve`
 * instead. That resolves imports as CommonJS only if package.json has an explicit `type`, so this
 * returns an overlay of package.json with that field, or undefined if the file is an ES module.
 */
function createCommonJsOverlay(
  file: string,
  tracker: DependencyTracker,
): Record<string, string> | undefined {
  const { folder, manifest } = findNearestManifest(file, tracker);
  const isModule = manifest.type === 'module' ? !/\.c[jt]s$/.test(file) : /\.m[jt]s$/.test(file);
  if (isModule) return undefined;
  return {
    [toEnginePath(join(folder, 'package.json'))]: JSON.stringify({ type: 'commonjs', ...manifest }),
  };
}

function getGlobalTypes(
  project: Project,
  mode: ProgramMode,
  tracker: DependencyTracker,
): Pick<RawCompilerOptions, 'lib' | 'types'> {
  if (mode === 'small') return { lib: ['lib.es2015.d.ts'], types: [] };
  const { config } = project;
  const { lib, types } = config?.options ?? {};
  const loadsAllTypes = (): boolean =>
    mode === 'lenient' || !config || hasOldDefaults(project, tracker);
  return {
    lib: ['lib.esnext.d.ts', ...(lib ?? (config || mode === 'lenient' ? ['lib.dom.d.ts'] : []))],
    types: [
      ...(types ?? (loadsAllTypes() ? ['*'] : [])),
      ...(readInstalledManifest('@types/node', project, tracker) ? ['node'] : []),
    ],
  };
}

export function createProgramRequest(
  file: string,
  governing: Project,
  mode: ProgramMode,
  tracker: DependencyTracker,
): ProgramRequest {
  const project = (mode === 'lenient' && governing.nearest?.()) || governing;
  const { fileNames = [], options: userOptions = {}, projectReferences } = project.config ?? {};
  const { module, moduleResolution, conditions, readsExports } =
    project.config && mode !== 'lenient'
      ? getModuleOptions(userOptions, () => hasOldDefaults(project, tracker))
      : BUNDLER_MODULE_OPTIONS;
  const overlays =
    moduleResolution === BUNDLER_MODULE_OPTIONS.moduleResolution
      ? undefined
      : createCommonJsOverlay(file, tracker);
  const options: RawCompilerOptions = {
    ...userOptions,
    ...OVERRIDES,
    ...getGlobalTypes(project, mode, tracker),
    configFilePath:
      userOptions.configFilePath ?? toEnginePath(join(project.folder, 'tsconfig.json')),
    // With `"imports": { "#cli": "zeroarg" }` in package.json, TypeScript looks up `zeroarg` in
    // `paths`, so the stubs must be listed here too.
    paths: { ...getAbsolutePaths(project), ...STUB_PATH_MAPPINGS },
    module: overlays ? ModuleKind.Preserve : module,
    moduleResolution,
    customConditions: [...conditions, ...(userOptions.customConditions ?? [])],
    resolvePackageJsonExports: readsExports,
  };
  return {
    roots: fileNames.filter((name) => mode !== 'small' || isDeclarationFile(name)),
    references: projectReferences,
    options,
    overlays: overlays ?? {},
    // With the same conditions, bundler resolution finds everything that Node's does, and also
    // paths with no extension.
    resolution: {
      ...options,
      module: BUNDLER_MODULE_OPTIONS.module,
      moduleResolution: BUNDLER_MODULE_OPTIONS.moduleResolution,
    },
  };
}
