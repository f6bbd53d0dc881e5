// The projects that a command line compiles, found as tsc finds them.
import { join, resolve } from 'node:path';
import { ancestorFolders, type DependencyTracker } from '@zeroarg/compiler';
import type { ParsedCommandLine } from 'typescript/proto';
import type { API } from 'typescript/sync';
import type { TscCommandLine } from './command-line.js';

export interface Project {
  /** With the command line's options over its own. */
  config: ParsedCommandLine;
  /** The files of the projects that it refers to, which it reads and does not emit. */
  referencedFiles: Set<string>;
}

/** None where tsc refuses the command line. */
export function findProjects(
  line: TscCommandLine,
  api: API,
  consulted: DependencyTracker,
): Project[] {
  const firstOf = (files: string[]): string | undefined =>
    files.find((file) => consulted.fileExists(file));
  const configAt = (path: string): string | undefined =>
    firstOf([resolve(path), resolve(path, 'tsconfig.json')]);

  const parsed = new Map<string, ParsedCommandLine>();
  const parse = (file: string): ParsedCommandLine => {
    const config = parsed.get(file) ?? api.parseConfigFile(file);
    parsed.set(file, config);
    return config;
  };

  /** These configs and all that they refer to. tsc reports one that is missing. */
  function withReferences(paths: string[]): ParsedCommandLine[] {
    const configs = new Map<string, ParsedCommandLine>();
    const visit = (path: string): void => {
      const file = configAt(path);
      if (!file || configs.has(file)) return;
      const config = parse(file);
      configs.set(file, config);
      for (const reference of config.projectReferences ?? []) visit(reference.path);
    };
    paths.forEach(visit);
    return [...configs.values()];
  }

  function projectOf(config: ParsedCommandLine): Project {
    const options = { ...config.options, ...line.options };
    for (const name of line.unset) Reflect.deleteProperty(options, name);
    const referenced = withReferences((config.projectReferences ?? []).map(({ path }) => path));
    return {
      config: { ...config, options },
      referencedFiles: new Set(referenced.flatMap(({ fileNames }) => fileNames)),
    };
  }

  const { positionals: paths, options } = line;
  if (line.isBuild) return withReferences(paths.length ? paths : ['.']).map(projectOf);
  const file = options.project
    ? configAt(options.project)
    : firstOf(ancestorFolders(resolve('file')).map((folder) => join(folder, 'tsconfig.json')));
  if (!paths.length) return file ? [projectOf(parse(file))] : [];
  if (options.project || (file && !options.ignoreConfig)) return [];
  return [projectOf(api.parseCommandLine(line.args))];
}
