// TypeScript 7 has no transformers, so this checks and emits through its API.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import {
  ancestors,
  formatDiagnostics as formatOurs,
  isError,
  isFile,
  Session,
} from '@zeroarg/compiler';
import { UsageError } from '@zeroarg/runtime';
import type { ParsedCommandLine } from 'typescript/proto';
import {
  type API,
  type Diagnostic,
  formatDiagnostics,
  formatDiagnosticsWithColorAndContext,
  type Program,
  sortAndDeduplicateDiagnostics,
} from 'typescript/sync';
import { writeFiles } from '../write-files.js';
import { compileCallers, inlineSchemas } from './inline.js';

const EXIT_OUTPUTS_SKIPPED = 1;
const EXIT_OUTPUTS_WRITTEN = 2;

const EMITS_NOTHING = /^--?(h|\?|help|all|v|version|init|showConfig|listFilesOnly)$/i;
const UNSUPPORTED = /^--?(w|watch|b|build)$/i;

function runOriginal(args: string[]): number {
  const manifest = createRequire(import.meta.url).resolve('typescript/package.json');
  return (
    spawnSync(process.execPath, [join(dirname(manifest), 'bin/tsc'), ...args], { stdio: 'inherit' })
      .status ?? EXIT_OUTPUTS_SKIPPED
  );
}

function findConfig(project: string | undefined): string | undefined {
  const candidates = project
    ? [resolve(project), resolve(project, 'tsconfig.json')]
    : ancestors(resolve('file')).map((folder) => join(folder, 'tsconfig.json'));
  return candidates.find(isFile);
}

/** In tsc's order: each kind is looked for only where those before it found nothing. */
function check(
  program: Program,
  { noEmit, declaration, composite }: ParsedCommandLine['options'],
): readonly Diagnostic[] {
  const stages = [
    () => program.getSyntacticDiagnostics(),
    () => [...program.getProgramDiagnostics(), ...program.getGlobalDiagnostics()],
    () => program.getSemanticDiagnostics(),
    () => (noEmit && (declaration || composite) ? program.getDeclarationDiagnostics() : []),
  ];
  for (const stage of stages) {
    const found = stage();
    if (found.length) return found;
  }
  return [];
}

/** Only a program that was opened from the tsconfig knows where in it an option stands. */
function withPlaceInConfig(
  diagnostic: Diagnostic,
  configPath: string | undefined,
  api: API,
): Diagnostic {
  if (diagnostic.fileName || !configPath) return diagnostic;
  const [project] = api.createSnapshot({ openProjects: [configPath] }).getProjects();
  return (
    project?.program.getProgramDiagnostics().find(({ text }) => text === diagnostic.text) ??
    diagnostic
  );
}

function print(diagnostics: readonly Diagnostic[], pretty: boolean, api: API): void {
  const format = pretty ? formatDiagnosticsWithColorAndContext : formatDiagnostics;
  process.stdout.write(format(sortAndDeduplicateDiagnostics(diagnostics), api));
}

function compile(
  args: string[],
  session: Session,
  commandLine: ParsedCommandLine,
  configPath: string | undefined,
): number {
  const { api } = session.compiler.engine;
  const config = configPath ? api.parseConfigFile(configPath) : commandLine;
  const options = { ...config.options, ...commandLine.options };
  session.refresh({ parsed: { ...config, options } });
  const request = {
    roots: config.fileNames,
    options,
    references: config.projectReferences,
    overlays: {},
  };
  const { program } = session.compiler.engine.open(request);
  const pretty = args.includes('--pretty')
    ? args[args.indexOf('--pretty') + 1] !== 'false'
    : !!process.stdout.isTTY;

  const found = [
    ...config.errors,
    ...check(program, options).map((each) => withPlaceInConfig(each, configPath, api)),
  ];
  const callers = compileCallers(program, session);
  const ours = callers.flatMap(({ diagnostics }) => diagnostics);
  const isBlocked = ours.some(isError) || (options.noEmitOnError && found.length > 0);
  const emitted = isBlocked || options.noEmit ? undefined : program.emitToString();
  found.push(...(emitted?.diagnostics ?? []));
  print(found, pretty, api);
  if (ours.length) process.stdout.write(`${formatOurs(ours)}\n`);
  if (emitted) writeFiles(inlineSchemas(emitted, callers, request, session));

  if (!found.length && !ours.some(isError)) return 0;
  return isBlocked || emitted?.emitSkipped ? EXIT_OUTPUTS_SKIPPED : EXIT_OUTPUTS_WRITTEN;
}

export function tsc(args: string[]): number {
  const unsupported = args.find((arg) => UNSUPPORTED.test(arg));
  if (unsupported)
    throw new UsageError(`zeroarg tsc has no ${unsupported}: it builds one project, once`);
  if (args.some((arg) => EMITS_NOTHING.test(arg))) return runOriginal(args);

  const session = new Session({ once: true });
  try {
    return session.compiler.engine.guard('', () => {
      const commandLine = session.compiler.engine.api.parseCommandLine(args);
      const { project, ignoreConfig } = commandLine.options;
      const namesFiles = commandLine.fileNames.length > 0;
      const tsconfig = namesFiles && ignoreConfig ? undefined : findConfig(project);
      // tsc refuses each of these before it emits, and its own words are the best.
      const isRefused =
        commandLine.errors.length > 0 || namesFiles === !!tsconfig || (namesFiles && !!project);
      return isRefused ? runOriginal(args) : compile(args, session, commandLine, tsconfig);
    });
  } finally {
    session.close();
  }
}
