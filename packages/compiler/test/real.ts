// Runs a program's own code, so that a test sees what the function sees.
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { IMPORT } from '../../../test/support/folders.js';
import { compile, execute, fullRuntime } from '../../../test/support/program.js';

/** A string is the body of cli.ts. The function must return the values that it received. */
export function real(source) {
  const files = typeof source === 'string' ? { 'cli.ts': IMPORT + source } : source;
  const { calls, report, diagnostics, folder } = compile(files);
  if (!calls[0]?.schema) throw new Error(report || 'no call was found');
  const schema = JSON.parse(JSON.stringify(calls[0].schema));
  let thunk;
  const load = () => {
    const [{ text }] = buildSync({
      entryPoints: [join(folder, Object.keys(files)[0])],
      bundle: true,
      write: false,
      format: 'cjs',
      platform: 'node',
      external: ['zeroarg'],
      logLevel: 'silent',
    }).outputFiles;
    const zeroarg = (argument) => (thunk = argument);
    const require = (name) => (name === 'zeroarg' ? zeroarg : process.getBuiltinModule(name));
    new Function('require', 'module', text)(require, {});
    return thunk;
  };
  const run = (argv) => execute(fullRuntime, schema, argv, {}, thunk ?? load());
  return {
    schema,
    report,
    warnings: diagnostics.map(({ message }) => message),
    /** The function itself, to call without zeroarg. */
    direct: () => (thunk ?? load())(),
    /** What the function returned, or the first line of the error. */
    async sees(argv = '') {
      const { code, stdout, stderr } = await run(argv);
      return code ? stderr.split('\n')[0] : JSON.parse(stdout);
    },
    help: async (argv = '') => (await run(`${argv} --help`)).stdout.replace(/\s+/g, ' '),
  };
}
