// Runs a program's own code, so that a test sees what the function sees.
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { IMPORT } from '../../../test/support/folders.js';
import { compile, execute, fullRuntime } from '../../../test/support/program.js';

/** A string is the body of cli.ts. The function must return what it saw. */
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
    const zeroarg = (given) => (thunk = given);
    const require = (name) => (name === 'zeroarg' ? zeroarg : process.getBuiltinModule(name));
    new Function('require', 'module', text)(require, {});
    return thunk;
  };
  const run = (line) => execute(fullRuntime, schema, line, {}, thunk ?? load());
  return {
    schema,
    report,
    warnings: diagnostics.map(({ message }) => message),
    /** The function, with no command line before it. */
    direct: () => (thunk ?? load())(),
    /** What the function returned, or the first line of the error. */
    async sees(line = '') {
      const { code, stdout, stderr } = await run(line);
      return code ? stderr.split('\n')[0] : JSON.parse(stdout);
    },
    help: async (line = '') => (await run(`${line} --help`)).stdout.replace(/\s+/g, ' '),
  };
}
