// Real libraries, named in place of a file. The library, called directly, is the oracle.
// @module-tag slow
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { CONSUMERS, IMPORT } from './support/folders.js';
import { ensureInstalled } from './support/install.js';
import { project } from './support/project.js';

const LIBRARIES = join(CONSUMERS, 'libraries');
beforeAll(() => ensureInstalled(LIBRARIES));

const CALLS = {
  semver: [
    ['inc 1.2.3 minor', "inc('1.2.3', 'minor')"],
    ['coerce v2', "default.coerce('v2').toString()"],
    ['compare-identifiers 1 2', "default.compareIdentifiers('1', '2')"],
    ['sort 2.0.0 1.10.0 1.2.0', "default.sort(['2.0.0', '1.10.0', '1.2.0'])"],
    [
      'satisfies 1.3.0-a ^1.0.0 --include-prerelease',
      "default.satisfies('1.3.0-a', '^1.0.0', { includePrerelease: true })",
    ],
  ],
  'lodash-es': [
    ['mean 1 2 3', 'mean([1, 2, 3])'],
    [`keys '{"a":1}'`, 'keys({ a: 1 })'],
    ['chunk a b c --size 2', "chunk(['a', 'b', 'c'], 2)"],
    [`get '{"a":{"b":2}}' a.b`, "get({ a: { b: 2 } }, 'a.b')"],
    ['difference [1,2,3] [2]', 'difference([1, 2, 3], [2])'],
  ],
  lodash: [['kebab-case fooBar', "default.kebabCase('fooBar')"]],
  'lodash/padStart': [['7 3 0', "default('7', 3, '0')", 'lodash/padStart.js']],
  'date-fns': [
    ['format 2024-03-15T12:00 yyyy/MM', "format('2024-03-15T12:00', 'yyyy/MM')"],
    ['add 2024-03-15T12:00Z --days 1', "add('2024-03-15T12:00Z', { days: 1 }).toJSON()"],
  ],
  'es-toolkit': [['uniq 1 1 a', "uniq([1, 1, 'a'])"]],
  ms: [
    ["'2 days'", "default('2 days')"],
    ['60000 --long', 'default(60000, { long: true })'],
  ],
  uuid: [['v5 a 6ba7b810-9dad-11d1-80b4-00c04fd430c8', 'v5("a", lib.v5.DNS)']],
  yaml: [
    ["parse 'a: 1'", "parse('a: 1')"],
    [`stringify '{"a":[1]}'`, 'stringify({ a: [1] })'],
  ],
  slugify: [["'Hello World' --lower", "default('Hello World', { lower: true })"]],
  pluralize: [
    ['goose 2', "default('goose', 2)"],
    ['singular geese', "default.singular('geese')"],
  ],
  validator: [['is-email a@example.com', "default.isEmail('a@example.com')"]],
  qs: [["parse 'a[b]=1'", "default.parse('a[b]=1')"]],
  'pretty-bytes': [['1337 --bits', 'default(1337, { bits: true })']],
  '@faker-js/faker': [['faker number int --min 5 --max 5', 'faker.number.int({ min: 5, max: 5 })']],
  '@faker-js/faker#faker.helpers': [["slugify 'a b'", "faker.helpers.slugify('a b')"]],
  path: [['win32 join a .. b c', "win32.join('a', '..', 'b', 'c')"]],
  'node:url#URL': [['can-parse nope', "URL.canParse('nope')"]],
  'node:util': [['format %s:%d a 2', "format('%s:%d', 'a', 2)"]],
  'node:fs/promises': [['read-file package.json utf8', "readFile('package.json', 'utf8')"]],
};

test.each(Object.entries(CALLS))('%s', (library, calls) => {
  const { folder, ok, run } = project({}, LIBRARIES);
  for (const [line, call, specifier = library.replace(/#.*/, '')] of calls) {
    writeFileSync(
      join(folder, 'direct.js'),
      `
        import * as lib from '${specifier}';
        const result = await lib.${call};
        console.log(
          typeof result === 'object' ? JSON.stringify(result, null, 2) : String(result),
        );`,
    );
    const expected = { status: 0, stdout: ok('node direct.js'), stderr: '' };
    expect(run(`zeroarg run '${library}' ${line}`), line).toMatchObject(expected);
  }
});

test('text stays text, bytes come from stdin, and an instance prints its fields', () => {
  const { ok } = project({ 'a.txt': '' }, LIBRARIES);
  const fs = 'zeroarg run node:fs/promises';
  ok(`printf '\\377x' | ${fs} write-file a.txt - && ${fs} chmod a.txt 640`);
  expect(JSON.parse(ok(`${fs} stat a.txt`))).toMatchObject({ mode: 0o100640, size: 2 });
});

test('build, schema, docs and completions take a library', () => {
  const { ok } = project({}, LIBRARIES);
  for (const output of ['semver.mjs', 'semver.cjs'])
    expect(ok(`zeroarg build semver -o ${output} && ./${output} major 4.5.6`)).toBe('4\n');
  expect(ok('zeroarg build node:path#posix.join -o join.mjs && ./join.mjs a b')).toBe('a/b\n');
  expect(JSON.parse(ok('zeroarg schema ms'))).toMatchObject({
    name: 'ms',
    programVersion: '2.1.3',
  });
  expect(ok('zeroarg docs node:path')).toContain('path basename');
  expect(ok('zeroarg completions node:querystring bash')).toContain('unescape');
});

test('a library that is re-exported, or imported in a thunk, runs with no warning about other exports', () => {
  const { run } = project(
    {
      'all.ts': "export * from 'es-toolkit'; export const own = (each: () => void) => each();",
      'cli.ts': `${IMPORT}zeroarg(() => import('es-toolkit'));`,
    },
    LIBRARIES,
  );
  for (const file of ['all.ts', 'cli.ts'])
    expect(run(`zeroarg run ${file} sum 1 2`).output).toBe('3\n');
  expect(run('zeroarg run all.ts#sum 1 2').output).toBe('3\n');
});

test.each([
  ['lodash-es debounce', 2, "'func' is required, but it is a function"],
  ['left-pad x', 2, 'npm install left-pad\n'],
  ['@a/b/c', 2, 'npm install @a/b\n'],
  ['@a/bare', 1, 'npm install --save-dev @types/a__bare\n'],
  ['node:nope', 2, "no module 'node:nope'"],
  ['src/cli.ts', 2, "cannot find the file 'src/cli.ts'\n"],
  ['semver#icn', 1, "write 'inc'"],
])('run %s says what is wrong', (argv, status, words) => {
  const bare = {
    'node_modules/@a/bare/package.json': '{}',
    'node_modules/@a/bare/index.js': 'exports.a = () => 1;',
  };
  expect(project(bare, LIBRARIES).run(`zeroarg run ${argv}`)).toMatchObject({
    status,
    stdout: '',
    stderr: expect.stringContaining(words),
  });
});
