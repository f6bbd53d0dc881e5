// What tsc's words mean. Its API reads them, but for the words of --build.
import type { CompilerOptions } from 'typescript/proto';
import type { API } from 'typescript/sync';

/** The API gives these too, though its type leaves them out. */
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
  /** Source files, or under --build, projects. */
  positionals: string[];
  options: TscOptions;
  /** The options that were given as `null`. */
  unset: string[];
  hasErrors: boolean;
  /** It asks for something other than compiled files. */
  compilesNothing: boolean;
}

const BUILD = /^--?(b|build)$/i;
const BUILD_SWITCH = /^--?(v|verbose|d|dry|f|force|clean|stopBuildOnErrors)$/i;
const BUILD_COUNT = /^--?builders$/i;
const BUILDS_NOTHING = /^--?(d|dry|clean)$/i;
const SWITCH_VALUE = /^(true|false|null)$/;

/** Takes out what only --build knows. */
function removeBuildFlags(words: string[]): { common: string[]; buildsNothing: boolean } {
  const common: string[] = [];
  const stoppers = new Map<string, boolean>();
  for (let index = 0; index < words.length; index++) {
    const word = words[index] ?? '';
    if (BUILD_COUNT.test(word)) index++;
    else if (!BUILD_SWITCH.test(word)) common.push(word);
    else {
      const value = SWITCH_VALUE.test(words[index + 1] ?? '') ? words[++index] : 'true';
      if (BUILDS_NOTHING.test(word))
        stoppers.set(/clean/i.test(word) ? 'clean' : 'dry', value === 'true');
    }
  }
  return { common, buildsNothing: [...stoppers.values()].includes(true) };
}

export function readCommandLine(args: string[], api: API): TscCommandLine {
  const isBuild = BUILD.test(args[0] ?? '');
  const { common, buildsNothing } = isBuild
    ? removeBuildFlags(args.slice(1))
    : { common: args, buildsNothing: false };
  const { options, fileNames, errors, raw } = api.parseCommandLine(common);
  const given: Record<string, unknown> = Object(raw);
  const asks = ['help', 'all', 'version', 'init', 'showConfig', 'listFilesOnly'];
  return {
    args,
    isBuild,
    positionals: [...fileNames],
    options,
    unset: Object.keys(given).filter((name) => given[name] === null),
    hasErrors: errors.length > 0,
    compilesNothing: buildsNothing || asks.some((name) => given[name] === true),
  };
}
