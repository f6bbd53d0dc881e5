// A schema is what the project's own tsc would see.
import { spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { Session } from '@zeroarg/compiler';
import { afterAll, describe, expect, test } from 'vitest';
import { IMPORT, ROOT, writeFiles } from '../../../test/support/folders.js';
import { compile, folderWith, schemaOf } from '../../../test/support/program.js';
import { recordFixture } from '../../../test/support/schema-snapshots.js';

const config = (options = {}, rest = {}) =>
  JSON.stringify({ compilerOptions: { module: 'nodenext', types: [], ...options }, ...rest });
const programWith = (head, type = 'Mode') =>
  `${IMPORT}${head}\nzeroarg(() => (mode: ${type}) => {});`;
const importingFrom = (specifier) => programWith(`import type { Mode } from '${specifier}';`);
const mode = (word) => `export type Mode = '${word}' | 'other';\nexport declare const mode: Mode;`;
const ESM = { 'package.json': '{"type":"module"}' };

function choicesIn({ calls, report }) {
  expect(report).toBe('');
  const [note] = calls[0].schema.positionals[0].notes;
  return note.replace('choices: ', '').split(', ').toSorted();
}

function dependency(exports, names) {
  const files = names.map((name) => [`node_modules/dep/${name}.d.ts`, mode(name)]);
  const manifest = JSON.stringify({ name: 'dep', types: 'main.d.ts', exports });
  return { 'node_modules/dep/package.json': manifest, ...Object.fromEntries(files) };
}
const DUAL = dependency({ import: './import.js', require: './require.js' }, [
  'import',
  'require',
  'main',
]);
const CONDITIONAL = dependency({ prod: './prod.js', node: './node.js', default: './plain.js' }, [
  'prod',
  'node',
  'plain',
]);
const BUILT = {
  'tsconfig.json': config({ rootDir: 'src', outDir: 'dist' }, { include: ['src'] }),
  'src/lib/mode.ts': mode('new'),
  'dist/lib/mode.d.ts': mode('old'),
};
const PLUGIN = "declare module './modes.js' { interface Modes { added: 1 } }\nexport {};";
const KEYS = programWith("import type { Modes } from './modes.js';", 'keyof Modes');
const MODES = { 'modes.ts': 'export interface Modes { other: 1 }', 'tsconfig.json': config() };

describe('agrees with tsc on', () => {
  test.each(
    Object.entries({
      'imports that lead to outDir': [
        'new',
        {
          'src/cli.ts': importingFrom('#lib/mode'),
          'package.json': '{"type":"module","imports":{"#lib/*":"./dist/lib/*.js"}}',
          ...BUILT,
        },
      ],
      'a self-name that leads to declarationDir': [
        'new',
        {
          'src/cli.ts': importingFrom('app/mode'),
          'package.json': '{"name":"app","exports":{"./*":{"types":"./dist/lib/*.d.ts"}}}',
          ...BUILT,
          'tsconfig.json': config(
            { rootDir: 'src', declaration: true, declarationDir: 'dist' },
            { include: ['src'] },
          ),
        },
      ],
      'a CommonJS package': [
        'require',
        { 'cli.ts': importingFrom('dep'), 'tsconfig.json': config(), ...DUAL },
      ],
      'a dynamic import in CommonJS': [
        'import',
        {
          'cli.ts': programWith(
            "const load = () => import('dep');",
            "Awaited<ReturnType<typeof load>>['mode']",
          ),
          'tsconfig.json': config(),
          ...DUAL,
        },
      ],
      'an ES package': [
        'import',
        { 'cli.ts': importingFrom('dep'), 'tsconfig.json': config(), ...ESM, ...DUAL },
      ],
      'module: commonjs': [
        'require',
        {
          'cli.ts': importingFrom('dep'),
          'tsconfig.json': config({ module: 'commonjs' }),
          ...DUAL,
        },
      ],
      "Node's condition": [
        'node',
        { 'cli.ts': importingFrom('dep'), 'tsconfig.json': config(), ...CONDITIONAL },
      ],
      "a bundler's conditions": [
        'plain',
        {
          'cli.ts': importingFrom('dep'),
          'tsconfig.json': config({ module: 'preserve' }),
          ...CONDITIONAL,
        },
      ],
      'a custom condition': [
        'prod',
        {
          'cli.ts': importingFrom('dep'),
          'tsconfig.json': config({ customConditions: ['prod'] }),
          ...CONDITIONAL,
        },
      ],
      'a member from another file': ['added', { 'cli.ts': KEYS, 'plugin.ts': PLUGIN, ...MODES }],
      'a member from a file that only another imports': [
        'added',
        {
          'cli.ts': KEYS,
          'a.ts': "import './plugin.js';",
          'plugin.ts': PLUGIN,
          ...MODES,
          'tsconfig.json': config({}, { files: ['cli.ts', 'a.ts'] }),
        },
      ],
      "a member added to the calling file's own export": [
        'added',
        {
          'modes.ts': programWith(
            'interface Modes { other: 1 }\nexport type { Modes };',
            'keyof Modes',
          ),
          'plugin.ts': PLUGIN,
          'tsconfig.json': config(),
        },
      ],
      'a member from a script': [
        'added',
        {
          'cli.ts': programWith('declare global { interface Modes { other: 1 } }', 'keyof Modes'),
          'more.ts': 'interface Modes { added: 1 }',
          'tsconfig.json': config({ module: 'preserve' }),
        },
      ],
      'a member from a types package': [
        'added',
        {
          'cli.ts': programWith('', 'keyof Modes'),
          'env.d.ts': 'interface Modes { other: 1 }',
          'node_modules/@types/plug/index.d.ts': 'interface Modes { added: 1 }',
          'tsconfig.json': config({ types: ['plug'] }),
        },
      ],
      "a member behind a function's result": [
        'added',
        {
          'cli.ts': programWith(
            "import type { Modes } from './modes.js';\nconst get = () => ({}) as Modes;",
            'keyof ReturnType<typeof get>',
          ),
          'plugin.ts': PLUGIN,
          ...MODES,
        },
      ],
      exactOptionalPropertyTypes: [
        'exact',
        {
          'cli.ts': programWith(
            "type Mode = 'other' | ({ a: undefined } extends { a?: 1 } ? 'loose' : 'exact');",
          ),
          'tsconfig.json': config({ exactOptionalPropertyTypes: true }),
        },
      ],
      'an outer config that holds the file': [
        'outer',
        {
          'app/bin/cli.ts': importingFrom('~'),
          'app/tsconfig.json': config({ paths: { '~': ['./src/m.ts'] } }, { include: ['src'] }),
          'app/src/m.ts': mode('inner'),
          'tsconfig.json': config({ paths: { '~': ['./m.ts'] } }),
          'm.ts': mode('outer'),
        },
      ],
    }),
  )('%s', (_, [word, files]) => {
    const compiled = compile(files);
    expect(choicesIn(compiled)).toEqual([word, 'other'].toSorted());

    const [name, text] = Object.entries(files)[0];
    const check = `
      (mode: $1) => {
        const right: typeof mode = '${word}';
        const same: '${word}' | 'other' = mode;
      };`;
    writeFiles(compiled.folder, {
      [name]: text
        .replace(IMPORT, 'export {};')
        .replace(/zeroarg\(\(\) => \(mode: (.*)\) => \{\}\)/, check),
    });
    const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
    const flags = ['--noEmit', '--lib', 'es2015', '-p', compiled.folder];
    expect(spawnSync('node', [tsc, ...flags], { encoding: 'utf8' })).toMatchObject({
      status: 0,
      stdout: '',
    });
  });
});

test.each(
  Object.entries({
    'a .cts file with no config': ['require', { 'cli.cts': importingFrom('dep'), ...DUAL }],
    'node10, which ignores exports': [
      'main',
      {
        'cli.ts': importingFrom('dep'),
        'tsconfig.json': '{"compilerOptions":{"moduleResolution":"node"}}',
        ...DUAL,
      },
    ],
    "TypeScript 5's default for CommonJS": [
      'main',
      {
        'cli.ts': importingFrom('dep'),
        'tsconfig.json': config({ module: 'commonjs' }),
        'node_modules/typescript/package.json': '{"version":"5.9.3"}',
        ...DUAL,
      },
    ],
    "TypeScript 5's default for types": [
      'added',
      {
        'cli.ts': programWith('', 'keyof Modes'),
        'env.d.ts': 'interface Modes { other: 1 }',
        'node_modules/@types/plug/index.d.ts': 'interface Modes { added: 1 }',
        'node_modules/typescript/package.json': '{"version":"5.9.3"}',
        'tsconfig.json': '{}',
      },
    ],
    'no extension under nodenext': [
      'a',
      {
        'cli.ts': importingFrom('./m'),
        'm/index.ts': mode('a'),
        'tsconfig.json': config(),
        ...ESM,
      },
    ],
    'classic resolution, outFile and no strictness': [
      'a',
      {
        'cli.ts': importingFrom('./m'),
        'm.ts': mode('a'),
        'tsconfig.json': config({
          module: 'amd',
          moduleResolution: 'classic',
          target: 'es3',
          outFile: 'a.js',
          strict: false,
          noResolve: true,
          lib: ['es5'],
        }),
      },
    ],
    'the keys of a value that only a bundler can import': [
      'a',
      {
        'cli.ts': programWith(
          "import { a } from 'dep';\nconst all = { ...a, other: 1 };",
          'keyof typeof all',
        ),
        'node_modules/dep/package.json': '{"exports":{"import":"./a.js"}}',
        'node_modules/dep/a.d.ts': 'export const a: { a: 1 };',
        'tsconfig.json': config(),
      },
    ],
    'a path that only the nearest config maps': [
      'inner',
      {
        'app/bin/cli.ts': importingFrom('~'),
        'app/tsconfig.json': config({ paths: { '~': ['./src/m.ts'] } }, { include: ['src'] }),
        'app/src/m.ts': mode('inner'),
        'tsconfig.json': config(),
      },
    ],
    'a project with an unrelated file that does not parse': [
      'a',
      {
        'cli.js': `// @flow\n${programWith("import type { Modes } from './m';", '$Keys<Modes>')}`,
        'm.js': '// @flow\nexport interface Modes { a: 1, other: 1 }',
        'broken.js': '// @flow\nexport type = {{{',
        'broken.ts': 'export type = {{{',
        'jsconfig.json': '{}',
      },
    ],
    'a folder named .zeroarg': [
      'a',
      { '.zeroarg/cli.ts': importingFrom('./main.js'), '.zeroarg/main.d.ts': mode('a') },
    ],
  }),
)('reads %s', (_, [word, files]) => {
  expect(choicesIn(compile(files))).toEqual([word, 'other'].toSorted());
});

test("keys that come from Node's types", () => {
  const head = "import os from 'node:os';\nconst P = { ...os.constants.priority, none: 0 };";
  expect(choicesIn(compile({ 'cli.ts': programWith(head, 'keyof typeof P') }))).toContain(
    'PRIORITY_LOW',
  );
});

test("a module's commands are the same in a CommonJS package", () => {
  const files = {
    'cli.ts': `${IMPORT}zeroarg(() => import('./commands.js'));`,
    'commands.ts': 'export function add(a: number) {}\nexport default function drop(a: string) {}',
  };
  const { calls, report } = compile({ ...files, 'tsconfig.json': config() });
  expect([calls[0].schema, report]).toEqual([compile(files).calls[0].schema, '']);
});

test("a user's files are not confused with zeroarg's own files of the same name", () => {
  const { calls } = compile({
    'cli.ts': `
      ${IMPORT}
      import type { O } from './typescript/lib/lib.js';
      import { other } from './.zeroarg/main.js';
      other(() => 1);
      zeroarg(() => (o: O) => {});`,
    'typescript/lib/lib.d.ts': 'export interface O { /** Its own @default 3 */ n?: number }',
    '.zeroarg/main.d.ts': 'export function other(f: unknown): void;',
  });
  expect(calls.map(({ schema }) => schema.options.params[0])).toMatchObject([{ about: 'Its own' }]);
});

test.each([
  ['above it', 'tsconfig.json'],
  ['of its own', 'node_modules/@s/tool/tsconfig.json'],
])('an installed JSDoc program, with a broken config %s', (_, path) => {
  const home = 'node_modules/@s/tool';
  const schema = schemaOf({
    [`${home}/cli.js`]: `${IMPORT}import { greet } from './a.js';\nzeroarg(() => greet);`,
    [`${home}/a.js`]: "export * from '#b';",
    [`${home}/lib/b.js`]: "/** @param {import('./c.js').N} n */\nexport function greet(n = 2) {}",
    [`${home}/lib/c.js`]: '/** @typedef {number} N */\nexport {};',
    [`${home}/package.json`]: '{"type":"module","imports":{"#b":"./lib/b.js"}}',
    [path]: '{"extends":"not-installed/tsconfig.json"}',
  });
  expect(schema.positionals[0].notes).toEqual(['number', 'default: 2']);
});

test.each([
  // Columns: file, bin, files, name.
  ['src/main.ts', 'dist/tool.js', {}, 'tool'],
  ['index.ts', './tool.js', {}, 'tool'],
  ['src/main.ts', 'bin/run', { 'bin/run': "require('../dist/main');" }, 'tool'],
  ['src/program.ts', 'dist/bin.js', { 'src/bin.ts': "import './program.js';" }, 'tool'],
  ['src/main.ts', 'dist/tool.js', { 'src/tool.ts': IMPORT }, 'main'],
  ['src/main.ts', 'bin/run.js', { 'bin/run.js': "import '../dist/other.js';" }, 'main'],
  [
    'src/a.ts',
    'bin/run.js',
    { 'bin/run.js': "import('../dist/a.js'); import('../dist/b.js');" },
    'tool',
  ],
  ['scripts/main.ts', 'dist/tool.js', {}, 'main'],
  ['src/release.ts', 'dist/tool.js', {}, 'release'],
])('%s beside the bin %s with %j is named %s', (file, bin, files, name) => {
  const manifest = JSON.stringify({ name: 'pkg', bin: { tool: bin } });
  const source = `${IMPORT}zeroarg(() => () => {});`;
  expect(schemaOf({ [file]: source, 'package.json': manifest, ...files }).name).toBe(name);
});

describe('finds a call where zeroarg comes through', () => {
  const session = new Session();
  afterAll(() => session.close());
  const KIT = "export { default as run } from 'zeroarg';";
  const OUT = config({ rootDir: 'src', outDir: 'dist' }, { include: ['src'] });

  test.each(
    Object.entries({
      'the paths of a referenced config': [
        '~kit',
        {
          'tsconfig.json': '{"files":[],"references":[{"path":"./app.json"}]}',
          'app.json': config({ paths: { '~kit': ['./src/kit.ts'] } }),
        },
      ],
      'the paths of an outer config': [
        '~kit',
        {
          'src/tsconfig.json': '{"files":["kit.ts"]}',
          'tsconfig.json': config({ paths: { '~kit': ['./src/kit.ts'] } }),
        },
      ],
      'imports, with an older build': [
        '#kit',
        {
          'package.json': '{"imports":{"#*":{"node":"./dist/*.js"}}}',
          'dist/kit.js': '',
          'tsconfig.json': OUT,
        },
      ],
      'imports that name it': ['#z', { 'package.json': '{"imports":{"#z":"zeroarg"}}' }, 'zeroarg'],
      'a self-name': [
        'app/kit',
        {
          'package.json': '{"name":"app","exports":{"./kit":"./dist/kit.js"}}',
          'tsconfig.json': OUT,
        },
      ],
      'a project that is not built': [
        '../lib/dist/kit.js',
        {
          'tsconfig.json': config({}, { include: ['src'], references: [{ path: './lib' }] }),
          'lib/tsconfig.json': config({ composite: true, rootDir: 'src', outDir: 'dist' }),
          'lib/src/kit.ts': KIT,
        },
      ],
      'a linked package that does not list it': [
        'linked',
        { 'linked/package.json': '{"exports":"./kit.ts"}', 'linked/kit.ts': KIT },
      ],
      'modules that import each other': [
        './a.js',
        { 'src/a.ts': "export * from './b.js';", 'src/b.ts': `export * from './a.js';\n${KIT}` },
      ],
    }),
  )('%s', (_, [specifier, files, name = 'run']) => {
    const folder = folderWith({ 'src/kit.ts': KIT, ...files });
    mkdirSync(join(folder, 'node_modules'));
    symlinkSync('../linked', join(folder, 'node_modules/linked'));
    const text = `import { ${name} } from '${specifier}';\n${name}(() => (n: number) => n);`;
    writeFiles(folder, { 'src/cli.ts': text });
    session.refresh();
    const transformed = session.transform(join(folder, 'src/cli.ts'), text);
    expect(recordFixture(transformed, folder).output?.code).toContain('"usage"');
  });
});
