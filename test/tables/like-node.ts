// Programs that Node runs unchanged. If a bundle cannot behave the same, `warns` lists the text that
// the build's warnings must contain. `isSameAnyway` means that the output matches despite them.
import { IMPORT } from '../support/folders.js';

const esm = (body, before = '') => ({
  'cli.js': `${IMPORT}${before}\nzeroarg(() => async () => JSON.stringify(${body}));`,
});
const cjs = (body, before = '') => ({
  'cli.cjs': `
    // @ts-check
    const zeroarg = require('zeroarg');
    ${before}
    zeroarg(() => async () => JSON.stringify(${body}));`,
});
const URLS = "import { fileURLToPath, pathToFileURL } from 'node:url';";
const REQUIRE = "import { createRequire } from 'node:module';";
const WORKER = `
  import { Worker, isMainThread, parentPort, workerData } from 'node:worker_threads';
  const ask = (file, options) =>
    new Promise((ok, no) => new Worker(file, options).on('message', ok).on('error', no));`;

export const PROGRAMS = {
  'a main check that starts a line with no semicolon before it': {
    files: {
      ...cjs("require('./lib.cjs')"),
      'lib.cjs': `exports.one = 1
        module.parent || console.log('self-test')`,
    },
  },
  'a main check through a destructured `require`': {
    files: {
      ...cjs("[require('./lib.cjs'), main === module]", 'const { main } = require;'),
      'lib.cjs': 'const { main } = require; exports.isMain = main === module;',
    },
  },
  'CommonJS that requires a module of Node, and has no function to name': {
    files: {
      ...esm('sep', "import { sep } from './lib.cjs';"),
      'lib.cjs': "exports.sep = require('node:path').sep;",
    },
  },
  'the default import of CommonJS that is marked as an ES module': {
    files: {
      ...esm('dep', "import dep from './dep.cjs';"),
      'dep.cjs': "exports.__esModule = true; exports.default = 'inner';",
    },
  },
  'a package that passes `require` as a value': {
    files: {
      ...esm('dep', "import dep from 'dep';"),
      'node_modules/dep/index.js': `
        (function (factory) {
          module.exports = factory(require);
        })((require) => require('./one'));`,
      'node_modules/dep/one.js': 'module.exports = 1;',
    },
    warns: ['`require` is used as a value', '--external dep'],
  },
  'a folder in a variable that is assigned later': {
    files: {
      ...esm('dep', "import dep from 'dep';"),
      'node_modules/dep/index.js': `
        var folder = '';
        if (process.versions.node) folder = __dirname + '/';
        module.exports = require('node:fs').readFileSync(
          global.other ? other() : (folder + 'a.wasm'),
          'utf8',
        );`,
      'node_modules/dep/a.wasm': 'a',
    },
    warns: ['a.wasm', '--external dep'],
  },
  'an exported `require`': {
    files: {
      ...esm(
        "[require('node:path').sep, other('node:path').sep, again === other]",
        "import { require } from './a.js'; import { require as other, again } from './b.js';",
      ),
      'a.js': `${REQUIRE} export const require = createRequire(import.meta.url);`,
      'b.js': `
        ${REQUIRE}
        const require = createRequire(import.meta.url);
        export { require, require as again };`,
    },
  },
  'only the entry is main, in ES modules': {
    files: {
      ...esm(
        '[asks, process.argv[1] === fileURLToPath(import.meta.url)]',
        `${URLS} import { asks } from './lib.js';`,
      ),
      'lib.js': `
        ${URLS}
        import { realpathSync } from 'node:fs';
        import { argv } from 'node:process';
        import { basename, resolve as absolute } from 'node:path';
        import { isMain, esMain } from './is-main.js';
        const self = fileURLToPath(import.meta.url),
          [, script] = process.argv,
          { url, main } = import.meta;
        export const asks = [
          !!import.meta.main,
          !!main,
          self === process.argv[1],
          self !== absolute(argv[1]),
          url === \`file://\${encodeURI(script)}\`,
          import.meta.url === pathToFileURL(realpathSync(script)).href,
          import.meta.filename == process.argv.at(1),
          import.meta.url.endsWith(basename(process.argv[1] ?? '')),
          isMain(import.meta.url),
          esMain(import.meta),
          'import.meta.main',
          \`require.main === module\`,
          /import.meta.main/.source,
          typeof process.argv[1],
        ];`,
      'is-main.js': `${URLS} export const isMain = (url) => fileURLToPath(url) === process.argv[1];
        export const esMain = (meta) => isMain(meta.url);`,
    },
  },
  'functions that are only named like a main check': {
    files: {
      ...esm('answers', "import { answers } from './lib.js';"),
      'lib.js': `
        import { isMain } from './other.js';
        import isEntryPoint from 'dep';
        const isTypeScript = (url) => /\\.m?js$/.test(url);
        const runCli = (meta) => meta.url.endsWith('js');
        export const answers = [
          isTypeScript(import.meta.url),
          runCli(import.meta),
          isMain(import.meta.url),
          isEntryPoint(import.meta.filename),
        ];`,
      'other.js': "export const isMain = (url) => process.argv[1] && url.endsWith('js');",
      'node_modules/dep/index.js': "module.exports = (file) => file.endsWith('js');",
    },
  },
  'main checks in helpers of any name': {
    files: {
      ...esm(
        '[answers, check(import.meta.url)]',
        "import { answers } from './lib.js'; import { check } from './check.js';",
      ),
      'lib.js': `
        ${URLS}
        import { check as renamed, whenStarted, against, tools } from './barrel.js';
        import * as all from './barrel.js';
        import byDefault from './check.js';
        import dep from 'dep';
        function local(meta) {
          const { url } = meta;
          return fileURLToPath(url) === process.argv[1];
        }
        export const answers = [
          renamed(import.meta.url),
          all.check(import.meta.url),
          byDefault(import.meta),
          local(import.meta),
          against(process.argv[1], import.meta.filename),
          tools.same(import.meta.url),
          dep.compiled(import.meta),
        ];
        whenStarted(import.meta.url, (url) => answers.push(url));`,
      'barrel.js': "export * from './check.js';",
      'check.js': `
        ${URLS}
        import { realpathSync } from 'node:fs';
        function script() {
          let path;
          try {
            path = realpathSync(process.argv[1]);
          } catch {}
          return path;
        }
        export function check(url) {
          return url.startsWith('file:') && fileURLToPath(url) === script();
        }
        export function whenStarted(url, main) {
          if (!check(url)) return;
          main(url);
        }
        export const against = (started, file) => started === file;
        export const tools = {
          same(url) {
            return pathToFileURL(process.argv[1]).href === url;
          },
        };
        export default (meta) => meta.main ?? check(meta.url);`,
      'node_modules/dep/index.js': "module.exports = require('./inner.js');",
      'node_modules/dep/inner.js': `var url_1 = require('node:url');
        exports.compiled = void 0;
        function compiled(meta, getScript) {
          if (getScript === void 0) { getScript = function () { return process.argv[1]; }; }
          if (!meta || !('url' in meta)) return false;
          return (0, url_1.fileURLToPath)(meta.url) === getScript();
        }
        exports.compiled = compiled;`,
    },
  },
  'a helper that makes a main check and has another use for the URL': {
    files: {
      ...esm('info.url.endsWith("js")', "import { info } from './lib.js';"),
      'lib.js': `
        ${URLS}
        const describe = (url) => ({ url, isMain: fileURLToPath(url) === process.argv[1] });
        export const info = describe(import.meta.url);`,
    },
    warns: ["'describe' may mistake this file for the entry"],
    isSameAnyway: true,
  },
  'only the entry is main, in CommonJS': {
    files: {
      ...cjs(
        "[require.main === module, module !== require.main, !module.parent, require('./lib.cjs'), require('dep')]",
      ),
      'lib.cjs': `
        const isMain = require.main === module;
        module.exports = [
          isMain,
          !module.parent,
          process.argv[1] === __filename,
          require.main?.filename === __filename,
          ((module) => module === 1)(1),
          ' require.main === module',
        ];`,
      'node_modules/dep/index.js': 'module.exports = [require.main == module, !module.parent];',
    },
  },
  createRequire: {
    files: {
      ...esm(
        `[
          createRequire(import.meta.url)('./a.json'),
          require('./lib.cjs'),
          require('dep/package.json').v,
          { require }.require('node:path').sep,
          inner,
          absent(),
        ]`,
        `
          ${REQUIRE}
          import { inner } from './sub/inner.js';
          const require = createRequire(import.meta.url);
          function absent() {
            try {
              require('./absent.json');
            } catch {
              return 'absent';
            }
          }`,
      ),
      'a.json': '{"a":1}',
      'lib.cjs': 'module.exports = 2;',
      'sub/inner.js': `
        import Module from 'module';
        const load = Module.createRequire(import.meta.url);
        export const inner = load('./a.json');`,
      'sub/a.json': '[4]',
      'node_modules/dep/package.json': '{"v":3}',
    },
    warns: ["'absent.json'"],
    isSameAnyway: true,
  },
  'the names of functions and classes': {
    files: {
      ...esm(
        `[
          Task.make().constructor.name,
          Other.name,
          run.name,
          theirs.name,
          arrow.name,
          outer(),
          held.key.name,
          new Oops().name,
          dep.map((f) => f.name),
          anonymous.name,
          Own.name,
          new Function(\`return (\${sent})()\`)(),
        ]`,
        `
          import anonymous, { Task as Other, run as theirs } from './lib.js';
          import dep from 'dep';
          class Task {
            static make() {
              return new Task();
            }
          }
          function run() {}
          const arrow = () => {};
          function outer(given = () => {}) {
            function run() {}
            let late;
            late = class {};
            return [run.name, late.name, given.name];
          }
          const held = { key: () => {} };
          class Oops extends Error {
            name = this.constructor.name;
          }
          class Own {
            static name = 'mine';
          }
          function sent() {
            const run = () => 1;
            function inner() {}
            class Task {}
            return [run.name, inner.name, Task.name];
          }`,
      ),
      'lib.js': 'export class Task {} export function run() {} export default () => {};',
      'node_modules/dep/index.js':
        'function Task() {} var run = function () {}; module.exports = [Task, run];',
    },
  },
  'a file beside the source': {
    files: {
      ...esm(
        `
          [
            new URL('./a.txt', import.meta.url),
            join(here, 'b.txt'),
            \`\${import.meta.dirname}/c.txt\`,
          ].map((file) => readFileSync(file, 'utf8'))`,
        `
          ${URLS}
          import { readFileSync } from 'node:fs';
          import { dirname, join } from 'node:path';
          const here = dirname(fileURLToPath(import.meta.url));`,
      ),
      'a.txt': 'a',
      'b.txt': 'b',
      'c.txt': 'c',
    },
    warns: ["'a.txt'", "'b.txt'", "'c.txt'"],
  },
  'strings and comments that only look like a path to a file': {
    files: esm(
      `["new URL('./a.txt', import.meta.url)", new URL('http://a/b', import.meta.url), typeof new URL('.', import.meta.url)] /* import(name) */`,
    ),
  },
  'a file of a package': {
    files: {
      ...esm('dep', "import dep from 'dep';"),
      'node_modules/dep/index.js':
        "module.exports = require('fs').readFileSync(__dirname + '/d.txt', 'utf8');",
      'node_modules/dep/d.txt': 'd',
    },
    warns: ['dep/d.txt', '--external dep'],
  },
  'a native addon': {
    files: {
      ...cjs(
        'load()',
        "function load() { try { require('./x.node'); } catch (error) { return error.code; } }",
      ),
      'x.node': 'no library',
    },
    warns: ["'x.node'"],
    isSameAnyway: true,
  },
  'import(variable) shares its modules with the program': {
    files: {
      ...esm(
        "[await load('./plugin.js'), await load('dep'), await load('node:path').then(Boolean), seen]",
        `
          import { seen } from './state.js';
          const load = async (name) => (await import(name)).default;`,
      ),
      'state.js': 'export const seen = [];',
      'plugin.js': "import { seen } from './state.js'; export default seen.push('plugin');",
      'node_modules/dep/index.js': 'module.exports = 2;',
    },
    warns: ["'name'"],
  },
  'a pattern in import()': {
    files: {
      ...esm("(await import(`./parts/${'a'.trim()}.js`)).default"),
      'parts/a.js': 'export default 1;',
    },
  },
  'import.meta.resolve and require.resolve': {
    files: {
      ...esm('found', "import { found } from './sub/a.js';"),
      'sub/a.js': `
        ${REQUIRE}
        export const found = [
          import.meta.resolve('./b.js'),
          import.meta.resolve('dep'),
          createRequire(import.meta.url).resolve('./a.js'),
        ];`,
      'node_modules/dep/index.js': '',
    },
    warns: ["'sub/b.js'", "'dep'", "'sub/a.js'"],
  },
  'variables of its own with CommonJS’s names, and CRLF': {
    files: {
      'cli.js': `#!/usr/bin/env node\r\n${IMPORT}import lib from './lib.cjs';\r\nconst a = 1, __dirname = 'mine';\r\nzeroarg(() => () => [__dirname, lib].join());\r\n`,
      'lib.cjs':
        "#!/usr/bin/env node\r\n// note\r\n'use strict';\r\nmodule.exports = [typeof __dirname, (function () { return !this; })()];\r\n",
    },
  },
  'the module-sync condition': {
    files: {
      ...esm('[dep, lib]', "import dep from 'dep'; import lib from '#lib';"),
      'package.json':
        '{"type":"module","imports":{"#lib":{"module-sync":"./a.js","default":"./b.js"}}}',
      'a.js': "export default 'sync';",
      'b.js': "export default 'default';",
      'node_modules/dep/package.json':
        '{"exports":{"module":"./m.mjs","module-sync":"./s.mjs","default":"./d.mjs"}}',
      ...Object.fromEntries(
        ['m', 's', 'd'].map((name) => [
          `node_modules/dep/${name}.mjs`,
          `export default '${name}';`,
        ]),
      ),
    },
  },
  'a worker in another file': {
    files: {
      ...esm(
        "await ask(new URL('./worker.js', import.meta.url), { workerData: 2, argv: ['x'] })",
        WORKER,
      ),
      'worker.js': `
        ${WORKER}
        parentPort.postMessage([
          workerData * 2,
          process.argv[1] === import.meta.filename,
          process.argv[2],
        ]);`,
    },
    warns: ["'worker.js'"],
  },
  'a worker in the same file': {
    files: {
      'cli.js': `
        ${IMPORT}
        ${WORKER}
        if (isMainThread) zeroarg(() => () => ask(new URL(import.meta.url)));
        else parentPort.postMessage('worked');`,
    },
  },
  'a worker in the same imported file': {
    files: {
      ...esm('await work()', "import { work } from './lib.js';"),
      'lib.js': `
        ${WORKER}
        export const work = () => ask(import.meta.filename);
        if (!isMainThread) parentPort.postMessage(1);`,
    },
    warns: ["'lib.js' starts itself"],
  },
  'each kind of module loads the other': {
    files: {
      ...esm(
        '[named, all.count, count]',
        "import { count } from './b.js'; import all, { named } from './a.cjs';",
      ),
      'a.cjs': "exports.named = 1; const b = require('./b.js'); b.bump(); exports.count = b.count;",
      'b.js': 'export let count = 0; export function bump() { count++; }',
    },
  },
};
