// Parses tsc's arguments. TypeScript's API does most of that, but it does not know the flags of
// --build.
import type { CompilerOptions } from 'typescript/proto';
import type { API } from 'typescript/sync';

/** The API returns these options too, although its type leaves them out. */
type UndeclaredOption =
  | 'watch'
  | 'quiet'
  | 'pretty'
  | 'listEmittedFiles'
  | 'preserveWatchOutput'
  | 'diagnostics'
  | 'extendedDiagnostics';

export type TscOptions = CompilerOptions & Partial<Record<UndeclaredOption, boolean>>;

export interface TscCommandLine {
  args: string[];
  isBuild: boolean;
  /** Source files, or projects under --build. */
  positionals: string[];
  options: TscOptions;
  /** The options that were set to `null`, which cancels their value in the tsconfig. */
  unset: string[];
  hasErrors: boolean;
  /** True for flags such as --help and --clean. */
  compilesNothing: boolean;
  /** --stopBuildOnErrors, under which tsc skips the projects that depend on a failed project. */
  stopsBuildOnErrors: boolean;
}

const BUILD = /^--?(b|build)$/i;
const BUILD_SWITCH = /^--?(v|verbose|d|dry|f|force|clean|stopBuildOnErrors)$/i;
const BUILDERS = /^--?builders$/i;
const SWITCH_VALUE = /^(true|false|null)$/;
const INFORMATION_FLAGS = ['help', 'all', 'version', 'init', 'showConfig', 'listFilesOnly'];

interface SplitArgs {
  /** The arguments that the API can parse. */
  commonArgs: string[];
  /** The switches of --build that are on, in lower case. */
  buildSwitches: Set<string>;
}

function splitBuildArgs(args: string[]): SplitArgs {
  const commonArgs: string[] = [];
  const buildSwitches = new Set<string>();
  for (let index = 0; index < args.length; index++) {
    const arg = args[index] ?? '';
    const name = BUILD_SWITCH.exec(arg)?.[1]?.toLowerCase().replace(/^d$/, 'dry');
    if (BUILDERS.test(arg)) index++;
    else if (!name) commonArgs.push(arg);
    else {
      const value = SWITCH_VALUE.test(args[index + 1] ?? '') ? args[++index] : 'true';
      if (value === 'true') buildSwitches.add(name);
      else buildSwitches.delete(name);
    }
  }
  return { commonArgs, buildSwitches };
}

export function readCommandLine(args: string[], api: API): TscCommandLine {
  const isBuild = BUILD.test(args[0] ?? '');
  const { commonArgs, buildSwitches } = isBuild
    ? splitBuildArgs(args.slice(1))
    : { commonArgs: args, buildSwitches: new Set() };
  const { options, fileNames, errors, raw } = api.parseCommandLine(commonArgs);
  const rawOptions: Record<string, unknown> = Object(raw);
  return {
    args,
    isBuild,
    positionals: [...fileNames],
    options,
    unset: Object.keys(rawOptions).filter((name) => rawOptions[name] === null),
    hasErrors: errors.length > 0,
    compilesNothing:
      buildSwitches.has('dry') ||
      buildSwitches.has('clean') ||
      INFORMATION_FLAGS.some((name) => rawOptions[name] === true),
    stopsBuildOnErrors: buildSwitches.has('stopbuildonerrors'),
  };
}
