// Works out, before tsc starts, whether our errors prevent the build and which outputs need
// schemas.
import { DependencyTracker, type Diagnostic, isError, type Session } from '@zeroarg/compiler';
import {
  type Diagnostic as TscDiagnostic,
  formatDiagnostics,
  formatDiagnosticsWithColorAndContext,
  type Program,
  sortAndDeduplicateDiagnostics,
} from 'typescript/sync';
import type { TscCommandLine, TscOptions } from './command-line.js';
import { compileCallingFiles, inlineSchemas, type Replacement } from './inline.js';
import { findProjects, type Project } from './projects.js';

/** TypeScript's two "Cannot write file" errors. */
const BLOCKED_OUTPUT_CODES = [5055, 5056];

export interface PlannedProject {
  options: TscOptions;
  replacements: Replacement[];
  /** tsc will not write some output, because its path is an input or another file's output. */
  hasBlockedOutput: boolean;
}

export interface TscPlan {
  projects: PlannedProject[];
  diagnostics: Diagnostic[];
  /**
   * TypeScript's errors, collected if an error of ours stops tsc from running, since they may be
   * its cause.
   */
  typeErrors: { count: number; text: string };
  isPretty: boolean;
  tracker: DependencyTracker;
}

/** Like tsc, this looks for each kind of error only if the earlier kinds found nothing. */
function findTypeErrors(program: Program): readonly TscDiagnostic[] {
  const stages = [
    () => program.getSyntacticDiagnostics(),
    () => [...program.getProgramDiagnostics(), ...program.getGlobalDiagnostics()],
    () => program.getSemanticDiagnostics(),
  ];
  for (const stage of stages) {
    const found = stage();
    if (found.length) return found;
  }
  return [];
}

function isPrettyByDefault(): boolean {
  const { NO_COLOR, FORCE_COLOR } = process.env;
  return !NO_COLOR && (!!FORCE_COLOR || !!process.stdout.isTTY);
}

export function planCompilation(commandLine: TscCommandLine, session: Session): TscPlan {
  const { engine } = session.compiler;
  const tracker = new DependencyTracker();
  const diagnostics: Diagnostic[] = [];
  const typeErrors: TscDiagnostic[] = [];

  const planProject = ({ config, referencedFiles }: Project): PlannedProject => {
    const { options, fileNames, projectReferences } = config;
    session.refresh({ parsed: config });
    const request = { roots: fileNames, options, references: projectReferences, overlays: {} };
    const { program } = engine.open(request);
    const callingFiles = compileCallingFiles(program, referencedFiles, session);
    for (const file of callingFiles) tracker.merge(file.dependencies);
    const found = callingFiles.flatMap((file) => file.diagnostics);
    diagnostics.push(...found);
    if (found.some(isError)) typeErrors.push(...config.errors, ...findTypeErrors(program));
    const emits = !found.some(isError) && !options.noEmit && !options.emitDeclarationOnly;
    // The API emits a file even where tsc would not: under `allowJs` with no `outDir`, the output
    // path of a JavaScript file is that file itself.
    const inputs = new Set<string>(program.getSourceFileNames());
    const outputs = emits ? inlineSchemas(program, callingFiles, request, session) : [];
    const replacements = outputs.filter(({ path }) => !inputs.has(path));
    const hasBlockedOutput =
      replacements.length > 0 &&
      program.getProgramDiagnostics().some(({ code }) => BLOCKED_OUTPUT_CODES.includes(code));
    return { options, replacements, hasBlockedOutput };
  };

  const projects = engine.withTracker(tracker, () =>
    findProjects(commandLine, engine.api, tracker).map(planProject),
  );
  const topLevelOptions = commandLine.isBuild ? commandLine.options : projects[0]?.options;
  const isPretty = topLevelOptions?.pretty ?? isPrettyByDefault();
  const format = isPretty ? formatDiagnosticsWithColorAndContext : formatDiagnostics;
  const sorted = sortAndDeduplicateDiagnostics(typeErrors);
  return {
    projects,
    diagnostics,
    typeErrors: { count: sorted.length, text: format(sorted, engine.api) },
    isPretty,
    tracker,
  };
}
