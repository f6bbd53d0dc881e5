// One fixture for each kind of build error. The snapshot holds its exact message.
import { expect, test } from 'vitest';
import { IMPORT } from '../../../test/support/folders.js';
import { compile } from '../../../test/support/program.js';

const fn = (parameters, before = '') => `${before}zeroarg(() => (${parameters}) => {});`;
const option = (member) => fn(`o: { ${member} }`);
const flow = (code) => ({ 'cli.js': `// @flow\n${IMPORT}${code}` });
const GONE = "import type { Gone } from './gone.js';\n";

const FIXTURES = {
  'no thunk': 'zeroarg();',
  'spread arguments': 'const all = [() => () => {}] as const;\nzeroarg(...all);',
  'a thunk that is no function': 'zeroarg({ run() {} });',
  'the function in place of the thunk': 'zeroarg((name: string) => name);',
  'a thunk that gives no function': 'zeroarg(() => 5);',
  'an unresolved function': "import { run } from './gone.js';\nzeroarg(() => run);",
  'an unresolved lazy command': "zeroarg(() => ({ get a() { return import('./gone.js'); } }));",
  'overloads that all need a callback':
    'function f(a: () => void): void;\nfunction f(a: () => 1, b: 1): void;\nfunction f(a: unknown) {}\nzeroarg(() => f);',
  'one of several functions':
    'declare const f: ((a: string) => void) | ((a: number) => void);\nzeroarg(() => f);',
  'a type parameter': 'export const main = <F extends () => void>(f: F) => zeroarg(() => f);',
  'an unresolved type': fn('o: Gone', GONE),
  'an unresolved base': fn('o: Mine', `${GONE}interface Mine extends Gone { a?: string }\n`),
  'an unresolved type under keyof': fn('a: Key', `${GONE}type Key = keyof Gone;\n`),
  'an unresolved optional item': fn('o: { a?: Gone[] }', GONE),
  'an unresolved type under Partial': fn('o: Partial<Gone> & { a?: string }', GONE),
  'a type from a module that is only declared': {
    'cli.ts': `${IMPORT}import type { T } from 'vague';\n${fn('a: T')}`,
    'a.d.ts': "declare module 'vague';",
    'tsconfig.json': '{}',
  },
  'an unresolved default': fn('a = gone'),
  'an implicit any': fn('a, { b }'),
  'an implicit any in a property': option('a'),
  'an implicit any in a list': fn('a = []'),
  'required things that cannot be typed': fn(
    'o: { done: () => void; signal: AbortController; rows: { a(): 1 }[]; db: { open(): void } }',
  ),
  'a required positional that cannot be typed': fn('done: () => void'),
  'required recursion': fn('o: Tree', 'interface Tree { next: Tree }\n'),
  "a library's required callback": fn('o: Plugin', "import type { Plugin } from 'esbuild';\n"),
  'a name that cannot be an option': option("'a b': string"),
  'positionals with one name': fn('aB: string, a_b: string'),
  'options with one spelling': option("dryRun?: boolean; 'dry-run'?: boolean"),
  'an alias that is taken': option('/** @alias b */ all?: boolean; b?: boolean'),
  'an option that is also global': 'zeroarg((g: { a?: string }) => (o: { a?: string }) => {});',
  'commands with one name': "zeroarg(() => ({ aB() {}, 'a-b'() {} }));",
  'a command that cannot be typed': "zeroarg(() => ({ 'a b'() {} }));",
  'a union whose sides differ in words': fn(
    "o: { k: 'a'; at: string } | { k: 'b'; at: [number, number] }",
  ),
  'tags on the wrong type': option(
    '\n/** @minimum 1 */ a?: string;\n/** @pattern x */ b?: number;\n/** @maxItems 1 */ c?: string;\n/** @count */ d?: boolean;\n/** @file */ e?: number;\n/** @config */ f?: string[];\n/** @env G */ g?: { h?: string }',
  ),
  'tags with the wrong text': option(
    '\n/** @minimum low */ a?: number;\n/** @pattern ( */ b?: string;\n/** @env */ c?: string;\n/** @alias */ d?: string;\n/** @group */ e?: string;\n/** @minimum 2 @maximum 1 */ f?: number',
  ),
  'an alias on a positional': fn('/** @alias b */ a: string'),
  '@requires that names nothing': option('/** @requires nothing */ a?: string'),
  'a tagged default outside its limits': option('/** @default 0 @minimum 1 */ a?: number'),
  'a coded default outside its limits': fn('{ a = 11 }: { /** @maximum 10 */ a?: number }'),
  'two config files': option('/** @config */ a?: string; /** @config */ b?: string'),
  'a config path that is computed': fn('{ a = process.cwd() }: { /** @config */ a?: string }'),
  'an error in another file': {
    'cli.ts': `${IMPORT}import type { O } from './o.js';\n${fn('o: O')}`,
    'o.ts': '// é 😀\r\nexport interface O {\r\n\tdone(): void;\r\n}',
  },
  'a broken tsconfig': {
    'cli.ts': IMPORT + fn(''),
    'tsconfig.json': '{\n  "compilerOptions": { strict }\n}',
  },
  'a tsconfig that extends nothing': {
    'cli.ts': IMPORT + fn(''),
    'tsconfig.json': '{ "extends": "./gone.json" }',
  },
  'a broken package.json': { 'cli.ts': IMPORT + fn(''), 'package.json': '' },
  'JavaScript with no type (a warning)': { 'cli.js': IMPORT + fn('a') },
  'bare choices in modern JSDoc': {
    'cli.js': `${IMPORT}zeroarg(() => /** @param {small|large} a */ (a) => {});`,
  },
  'a Flow utility': flow(fn('o: $Diff<{ a: string }, {}>')),
  'a Flow form': flow(fn('o: { a: string extends number ? 1 : 2, b: * }')),
  'bad Flow syntax': flow('const a: = 1;'),
  'a lazy command with no getter (a warning)': {
    'cli.ts': `${IMPORT}zeroarg(() => ({ go: () => import('./go.js') }));`,
    'go.ts': 'export default () => {};',
  },
  'an export that cannot be a command (a warning)': {
    'cli.ts': `${IMPORT}zeroarg(() => import('./lib.js'));`,
    'lib.ts': 'export function a() {}\nexport function b(visit: () => void) {}',
  },
};

test.each(Object.entries(FIXTURES))('%s', (name, source) => {
  const { calls, report } = compile(source);
  expect(calls.some(({ schema }) => schema)).toBe(name.endsWith('(a warning)'));
  expect(report).toMatchSnapshot();
});

test('a type error elsewhere, or in what is left out, is not ours', () => {
  const { report, calls } = compile(`${GONE}const a: number = 'x';
    interface All { token: Gone; n?: number; done?: (result: Gone) => void }
    zeroarg(() => (o: Omit<All, 'token'>): Gone => missing(o));`);
  expect(report).toBe('');
  expect(calls[0].schema.leftOut).toEqual([{ name: 'done', reason: 'it is a function' }]);
});
