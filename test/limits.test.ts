// Past each limit there is a quick and clear error, even with little memory.
// @module-tag slow
import { expect, test } from 'vitest';
import { IMPORT } from './support/folders.js';
import { project } from './support/project.js';

const CAPPED = {
  timeout: 30_000,
  env: { NODE_OPTIONS: '--max-old-space-size=200', GOMEMLIMIT: '300MiB' },
};
// The cap on data holds for the compiler's process too.
const capped = (command) => `ulimit -d 2000000; ${command}`;
const range = (count, each) => Array.from({ length: count }, (_, index) => each(index));

const nested = (depth) => `type T = ${'{ a?: '.repeat(depth)}string${' }'.repeat(depth)};`;
const options = (count) =>
  `interface T { ${range(count, (index) => `o${index}?: string;`).join(' ')} }`;
const union = (count) =>
  `interface T { a?: ${range(count, (index) => `'v${index}'`).join(' | ')} }`;
const build = (types, program = '(o: T) => {}') =>
  project({ 'cli.ts': `${IMPORT}${types}\nzeroarg(() => ${program});` }).run(
    capped('zeroarg build cli.ts -o out.mjs && ./out.mjs --help'),
    CAPPED,
  );

test.each([
  ['depth', nested, 16, 'is nested more than 16 deep'],
  ['options', options, 10_000, 'has more than 10000 options'],
  ['union members', union, 2000, 'is a union of more than 2000 members'],
])('%s', (_, types, limit, message) => {
  expect(build(types(limit))).toMatchObject({ status: 0, stderr: '' });
  expect(build(types(limit + 1))).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(message),
  });
});

test.each([
  // Columns: title, types, message.
  [
    'a type that branches without end',
    `
      type G<A> = { ${range(12, (index) => `p${index}?: G<[A, ${index}]>`).join('; ')}; v?: string };
      type T = G<1>;`,
    'more than 15000 properties',
  ],
  [
    'a mapped type that grows without end',
    "type G<A> = { [K in 'a']?: G<[A]> }; type T = G<1>;",
    'nested more than 16 deep',
  ],
  [
    'types that all hold each other',
    range(
      14,
      (index) => `
        interface T${index || ''} {
          v?: string;
          ${range(14, (other) => `p${other}?: T${other || ''}`).join('; ')};
        }`,
    ).join('\n'),
    'more than 15000 properties',
  ],
  [
    'a template of 90,000 words',
    'type D = 0|1|2|3|4|5|6|7|8|9; interface T { a?: `${Exclude<D, 0>}${D}${D}${D}${D}` }',
    'more than 2000 members',
  ],
  [
    'a long list of choices beside objects',
    `
      interface T {
        a?: Array<${range(2001, (index) => `'v${index}'`).join(' | ')}> | { b: 1 } | { c: 1 };
      }`,
    'more than 2000 members',
  ],
  [
    'a template that TypeScript gives up on',
    'type D = 0|1|2|3|4|5|6|7|8|9; interface T { a?: `${D}${D}${D}${D}${D}${D}` }',
    'cannot resolve',
  ],
  [
    'a conditional type that never ends',
    'type L<A> = A extends 0 ? never : L<[A]>; interface T { a?: L<1> }',
    'cannot resolve',
  ],
  [
    '2,048 members of a union of objects',
    `type T = ${range(11, (index) => `({ a${index}: 1 } | { b${index}: 1 })`).join(' & ')};`,
    'more than 2000 members',
  ],
])('%s is rejected', (_, types, message) => {
  expect(build(types)).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
});

test('an error shows only a part of a long line', () => {
  expect(build(union(2001)).stderr.length).toBeLessThan(700);
});

test('too many properties are rejected before they are read', () => {
  expect(build(options(15_001)).stderr).toContain('more than 15000 properties');
});

test('a rest parameter takes what fits on the stack, and rejects more', () => {
  const { ok, run } = project({
    'cli.ts': `${IMPORT}zeroarg(() => (...words: string[]) => words.length);`,
  });
  ok('zeroarg build cli.ts -o out.mjs');
  const withWords = (count) => run(capped(`./out.mjs $(yes a | head -${count})`), CAPPED);
  expect(withWords(100_000)).toMatchObject({ status: 0, stdout: '100000\n' });
  expect(withWords(130_000)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('130000 arguments are more than'),
  });
});

test('a tree of commands without end is rejected', () => {
  const types = 'interface G<A> { run(): void; a: G<[A]>; b: G<[A, A]> } declare const tree: G<1>;';
  expect(build(types, 'tree')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/more than 5000 commands|nested more than 16/),
  });
});

test('a config file that is endless, huge or deep is rejected', () => {
  const { ok, run } = project({
    'cli.ts': `${IMPORT}zeroarg(() => (o: { /** @config */ c?: string }) => {});`,
    deep: '['.repeat(5_000_000),
  });
  ok('zeroarg build cli.ts -o out.mjs && truncate -s 5G huge');
  for (const [file, message] of [
    ['/dev/zero', 'over 10 MB'],
    ['huge', 'over 10 MB'],
    ['deep', 'nested more than 100 deep'],
  ]) {
    expect(run(capped(`./out.mjs -c ${file}`), CAPPED)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  }
});
