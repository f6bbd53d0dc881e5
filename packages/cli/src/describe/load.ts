// Compiles a program in order to describe it. None of its code is run.
import {
  type Call,
  Compiler,
  type CompilerOptions,
  generateModuleEntry,
  readText,
} from '@zeroarg/compiler';
import { createPortableProgram, type ParsedArgv, resolveAllCommands } from '@zeroarg/runtime';
import { reportDiagnostics } from '../support/report.js';
import { resolveTarget } from '../support/target.js';

/** The settings that a manual or a completion script would show. */
const SHOWN_SETTINGS = [
  'name',
  'version',
  'helpFlags',
  'versionFlags',
  'completions',
  'complete',
  'envPrefix',
  'backend',
];

/** The file's zeroarg calls. For a module with no call, the call in its generated entry. */
export function loadCalls(path: string, given: CompilerOptions): Call[] {
  const { file, options } = resolveTarget(path, given);
  const text = readText(file) ?? '';
  const compiler = new Compiler({ ...options, oneShot: true });
  try {
    let compilation = options.moduleRequest ? undefined : compiler.compile(file, text);
    if (!compilation || (!compilation.calls.length && !compilation.diagnostics.length)) {
      const entry = generateModuleEntry(file, compiler.engine, options.moduleRequest?.library);
      compilation = compiler.compile(entry.file, entry.text, file);
    }
    reportDiagnostics(compilation.diagnostics);
    if (compilation.calls.some(({ schema }) => !schema))
      throw new Error(`${path} is already compiled; pass its source file instead`);
    return compilation.calls;
  } finally {
    compiler.close();
  }
}

/** The program and each of its commands, as the runtime sees them when asked for their help. */
export function loadLines(
  path: string,
  options: CompilerOptions & { name?: string },
): [ParsedArgv, ...ParsedArgv[]] {
  const calls = loadCalls(path, options);
  const programs = calls.filter(({ kind }) => kind === 'zeroarg');
  const [call, ...others] = programs.length ? programs : calls;
  if (!call || others.length)
    throw new Error(`${path} has more than one program; give each its own file`);
  const { keys, constants, builtins, complete } = call.settings;
  const known = {
    ...constants,
    ...builtins,
    ...(options.name && { name: options.name }),
    ...(!complete?.isOpen && { complete }),
  };
  const unknown = SHOWN_SETTINGS.filter((key) => keys?.includes(key) && !(key in known));
  if (!keys || unknown.length) {
    process.stderr.write(
      `warning: settings that are not constants are left out: ${keys ? unknown.join(', ') : 'some or all'}\n`,
    );
  }
  const { name, version, envPrefix } = constants;
  const settings = { name: options.name ?? name, version, envPrefix, ...builtins };
  const program = createPortableProgram(call.schema, settings);
  // `parser()` does not run the program, so it cannot compute values when Tab is pressed.
  const completers = (call.kind === 'zeroarg' && complete?.keys) || [];
  const completerKeys = completers.map(({ key }) => key);
  return resolveAllCommands({ ...program, stages: { ...program.stages, completerKeys } });
}
