// Finds the projects that a command line compiles, by the same rules as tsc.
import { join, resolve } from 'node:path';
import { ancestorFolders, type DependencyTracker } from '@zeroarg/compiler';
import type { ParsedCommandLine } from 'typescript/proto';
import type { API } from 'typescript/sync';
import type { TscCommandLine } from './command-line.js';

export interface Project {
  /** The project's tsconfig, with the command line's options applied on top. */
  config: ParsedCommandLine;
  /** The files of referenced projects, which this project reads but does not emit. */
  referencedFiles: Set<string>;
}

/** Returns an empty list if tsc would reject the command line. */
export function findProjects(
  commandLine: TscCommandLine,
  api: API,
  tracker: DependencyTracker,
): Project[] {
  const firstExisting = (files: string[]): string | undefined =>
    files.find((file) => tracker.fileExists(file));
  const findConfig = (path: string): string | undefined =>
    firstExisting([resolve(path), resolve(path, 'tsconfig.json')]);

  const parsed = new Map<string, ParsedCommandLine>();
  const parse = (file: string): ParsedCommandLine => {
    const config = parsed.get(file) ?? api.parseConfigFile(file);
    parsed.set(file, config);
    return config;
  };

  /** These tsconfigs and all that they reference. A missing one is skipped, and tsc reports it. */
  function withReferences(positionals: string[]): ParsedCommandLine[] {
    const configs = new Map<string, ParsedCommandLine>();
    const visit = (path: string): void => {
      const file = findConfig(path);
      if (!file || configs.has(file)) return;
      const config = parse(file);
      configs.set(file, config);
      for (const reference of config.projectReferences ?? []) visit(reference.path);
    };
    positionals.forEach(visit);
    return [...configs.values()];
  }

  function toProject(config: ParsedCommandLine): Project {
    const options = { ...config.options, ...commandLine.options };
    for (const name of commandLine.unset) Reflect.deleteProperty(options, name);
    const referenced = withReferences((config.projectReferences ?? []).map(({ path }) => path));
    return {
      config: { ...config, options },
      referencedFiles: new Set(referenced.flatMap(({ fileNames }) => fileNames)),
    };
  }

  const { positionals, options } = commandLine;
  if (commandLine.isBuild)
    return withReferences(positionals.length ? positionals : ['.']).map(toProject);
  const file = options.project
    ? findConfig(options.project)
    : firstExisting(
        ancestorFolders(resolve('file')).map((folder) => join(folder, 'tsconfig.json')),
      );
  if (!positionals.length) return file ? [toProject(parse(file))] : [];
  if (options.project || (file && !options.ignoreConfig)) return [];
  return [toProject(api.parseCommandLine(commandLine.args))];
}
