// Programs whose names mislead: a user's function with the name of one of Node's, or the reverse.
import { IMPORT } from '../support/folders.js';

/** A program that prints what `lib`, a file that is not the entry, exports as its default. */
const withLibrary = (lib, files = {}, name = 'lib.js') => ({
  'cli.js': `${IMPORT}import value from './${name}';\nzeroarg(() => () => JSON.stringify(value));`,
  [name]: lib,
  ...files,
});

export const BINDING_PROGRAMS = {
  "own functions with the names of Node's": {
    files: withLibrary(
      `import { join, fork } from './own.js';
      const createRequire = () => (name) => 'own ' + name, dirname = () => 'folder', resolve = (a, b) => b;
      class Worker { kind = 'own'; } class URL { constructor(a) { this.a = a; } }
      const require = createRequire(import.meta.url), isMainThread = true, tools = { join: (a, b) => b };
      function late() { { var pathToFileURL = (a, b) => b; } return pathToFileURL(import.meta.dirname + '/', 'a.json'); }
      export default [require('./a.json'), join(import.meta.dirname, 'a.json'), dirname(import.meta.url) + '/a.json',
        resolve(import.meta.dirname, 'a.json'), tools.join(import.meta.dirname, 'a.json'), new URL('./a.json', import.meta.url),
        new Worker(import.meta.url), fork(import.meta.filename), isMainThread, late()];`,
      { 'own.js': 'export const join = (a, b) => b, fork = () => 1;', 'a.json': '1' },
    ),
  },
  'an own `process` and `argv`': {
    files: withLibrary(
      `import { argv } from './own.js'; import { isMain } from './own.js';
      const process = { argv: [0, import.meta.url] }, String = 1;
      export default [process.argv[1] === import.meta.url, argv[1] !== import.meta.url, isMain(import.meta.filename), String];`,
      { 'own.js': 'export const argv = [], isMain = (file) => file === process.argv[1];' },
    ),
  },
  "Node's functions under other names": {
    files: withLibrary(
      `import { createRequire as make } from 'node:module'; import proc, { argv as words } from 'node:process';
      import { toPath, loader, tidy } from './compat.js';
      const convert = (await import('node:url')).fileURLToPath, { realpathSync: real } = process.getBuiltinModule('fs');
      export default [make(import.meta.url)('./a.json'), loader(import.meta.url)('./a.json'),
        convert(import.meta.url) === proc.argv[1], toPath(import.meta.url) === real(words[1]),
        tidy(import.meta.filename) === tidy(globalThis.process['argv'][1])];`,
      {
        'compat.js': `export { fileURLToPath as toPath } from 'node:url'; export { createRequire as loader } from 'module';
          export function tidy(path) { return path.replaceAll('\\\\', '/'); }`,
        'a.json': '1',
      },
    ),
  },
  "Node's path functions, as compilers write them": {
    files: withLibrary(
      `const interop = (module) => ({ default: module }), path_1 = require('path'), path_2 = interop(path_1), glue = path_1.join;
      let late; if (process.versions.node) late = require('node:path');
      const modules = [() => path_1], unknown = modules[0]();
      module.exports = [(0, path_1.join)(__dirname, 'a'), path_2.default.posix.resolve(__dirname, 'b'), glue(__dirname, 'c'),
        late.join(__dirname, 'd'), unknown.join(__dirname, 'e')].length;`,
      { e: '' },
      'lib.cjs',
    ),
    warns: ["'a'", "'b'", "'c'", "'d'", "'e'"],
  },
  ...Object.fromEntries(
    [
      ["import { Worker as Thread } from 'worker_threads';", 'new Thread'],
      ["import * as cp from 'node:child_process'; const start = cp.fork;", 'start'],
      ["import { Worker } from 'worker_threads'; class Job extends Worker {}", 'new Job'],
      ["import { isMainThread as top } from 'worker_threads'; const go = (f) => [f, top];", 'go'],
      [
        "import * as threads from 'worker_threads'; threads.parentPort?.close();",
        '(api) => new api.Worker',
      ],
    ].map(([imports, start]) => [
      `a file that starts itself with \`${start}\``,
      {
        files: withLibrary(`${imports} export default [() => ${start}(import.meta.filename)];`),
        warns: ["'lib.js' starts itself"],
      },
    ]),
  ),
  'a comparison through a function that cannot be evaluated': {
    files: withLibrary(
      "const resolve = () => 'same'; export default resolve(import.meta.url) === resolve(process.argv[1]);",
    ),
    warns: ['may mistake this file for the entry'],
    isSameAnyway: true,
  },
  'an own `resolve` does not make a module path absolute': {
    files: withLibrary('const resolve = (a) => a; export default [(a) => import(resolve(a))];'),
    warns: ["'resolve(a)'"],
  },
  'an own `require` beside a created one': {
    files: withLibrary(
      `import { createRequire } from 'node:module'; const load = createRequire(import.meta.url);
      const inner = (require) => [require('./bad.ts'), load('../a.json')]; export default inner(String);`,
      { 'a.json': '1', 'sub/bad.ts': 'const = 1;' },
      'sub/lib.js',
    ),
  },
  "own variables with the names of esbuild's helpers": {
    files: withLibrary(
      `const __esm = (object) => Object.keys(object), __name = (a, b) => [a, b];
      export default [__esm({ key() {} }), __name(1, 'b'), 'Dynamic require of "'];`,
    ),
  },
};
