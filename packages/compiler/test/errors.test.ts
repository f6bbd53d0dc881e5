// One fixture for each kind of build error. The snapshot holds its exact message.
import { expect, test } from 'vitest';
import { IMPORT } from '../../../test/support/folders.js';
import { compile } from '../../../test/support/program.js';

const withParameters = (parameters, before = '') =>
  `${before}zeroarg(() => (${parameters}) => {});`;
const withOptions = (member) => withParameters(`o: { ${member} }`);
const withOptionLines = (...members) => withOptions(`\n${members.join(';\n')}`);
const flow = (code) => ({ 'cli.js': `// @flow\n${IMPORT}${code}` });
const GONE = "import type { Gone } from './gone.js';\n";

const FIXTURES = {
  'no thunk': 'zeroarg();',
  'spread arguments': 'const all = [() => () => {}] as const;\nzeroarg(...all);',
  'a thunk that is not a function': 'zeroarg({ run() {} });',
  'the function in place of the thunk': 'zeroarg((name: string) => name);',
  'a thunk that does not return a function': 'zeroarg(() => 5);',
  'an unresolved function': "import { run } from './gone.js';\nzeroarg(() => run);",
  'an unresolved lazy command': "zeroarg(() => ({ get a() { return import('./gone.js'); } }));",
  'overloads that all need a callback': `
    function f(a: () => void): void;
    function f(a: () => 1, b: 1): void;
    function f(a: unknown) {}
    zeroarg(() => f);`,
  'one of several functions':
    'declare const f: ((a: string) => void) | ((a: number) => void);\nzeroarg(() => f);',
  'a type parameter': 'export const main = <F extends () => void>(f: F) => zeroarg(() => f);',
  'an unresolved type': withParameters('o: Gone', GONE),
  'an unresolved base': withParameters(
    'o: Mine',
    `${GONE}interface Mine extends Gone { a?: string }\n`,
  ),
  'an unresolved type under keyof': withParameters('a: Key', `${GONE}type Key = keyof Gone;\n`),
  'an unresolved optional item': withParameters('o: { a?: Gone[] }', GONE),
  'an unresolved type under Partial': withParameters('o: Partial<Gone> & { a?: string }', GONE),
  'a type from a module that is only declared': {
    'cli.ts': `${IMPORT}import type { T } from 'vague';\n${withParameters('a: T')}`,
    'a.d.ts': "declare module 'vague';",
    'tsconfig.json': '{}',
  },
  'an unresolved default': withParameters('a = gone'),
  'an implicit any': withParameters('a, { b }'),
  'an implicit any in a property': withOptions('a'),
  'an implicit any in a list': withParameters('a = []'),
  'required options that a command line cannot express': withParameters(
    'o: { done: () => void; signal: AbortController; rows: { a(): 1 }[]; db: { open(): void } }',
  ),
  'a required argument that a command line cannot express': withParameters('done: () => void'),
  'required recursion': withParameters('o: Tree', 'interface Tree { next: Tree }\n'),
  "a library's required callback": withParameters(
    'o: Plugin',
    "import type { Plugin } from 'esbuild';\n",
  ),
  'a name that cannot be an option': withOptions("'a b': string"),
  'positionals with one name': withParameters('aB: string, a_b: string'),
  'options with one spelling': withOptions("dryRun?: boolean; 'dry-run'?: boolean"),
  'an alias that is taken': withOptions('/** @alias b */ all?: boolean; b?: boolean'),
  'an option that is also global': 'zeroarg((g: { a?: string }) => (o: { a?: string }) => {});',
  'commands with one name': "zeroarg(() => ({ aB() {}, 'a-b'() {} }));",
  'a command with a space in its name': "zeroarg(() => ({ 'a b'() {} }));",
  'a union whose members take different numbers of values': withParameters(
    "o: { k: 'a'; at: string } | { k: 'b'; at: [number, number] }",
  ),
  'tags on the wrong type': withOptionLines(
    '/** @minimum 1 */ a?: string',
    '/** @pattern x */ b?: number',
    '/** @maxItems 1 */ c?: string',
    '/** @count */ d?: boolean',
    '/** @file */ e?: number',
    '/** @config */ f?: string[]',
    '/** @env G */ g?: { h?: string }',
  ),
  'tags with the wrong text': withOptionLines(
    '/** @minimum low */ a?: number',
    '/** @pattern ( */ b?: string',
    '/** @env */ c?: string',
    '/** @alias */ d?: string',
    '/** @group */ e?: string',
    '/** @minimum 2 @maximum 1 */ f?: number',
  ),
  'an alias on a positional': withParameters('/** @alias b */ a: string'),
  '@requires with an unknown name': withOptions('/** @requires nothing */ a?: string'),
  'a tagged default outside its limits': withOptions('/** @default 0 @minimum 1 */ a?: number'),
  'a default in the code outside its limits': withParameters(
    '{ a = 11 }: { /** @maximum 10 */ a?: number }',
  ),
  'two config files': withOptions('/** @config */ a?: string; /** @config */ b?: string'),
  'a config path that is computed': withParameters(
    '{ a = process.cwd() }: { /** @config */ a?: string }',
  ),
  'an error in another file': {
    'cli.ts': `${IMPORT}import type { O } from './o.js';\n${withParameters('o: O')}`,
    'o.ts': '// é 😀\r\nexport interface O {\r\n\tdone(): void;\r\n}',
  },
  'a broken tsconfig': {
    'cli.ts': IMPORT + withParameters(''),
    'tsconfig.json': '{\n  "compilerOptions": { strict }\n}',
  },
  'a tsconfig that extends a missing file': {
    'cli.ts': IMPORT + withParameters(''),
    'tsconfig.json': '{ "extends": "./gone.json" }',
  },
  'a broken package.json': { 'cli.ts': IMPORT + withParameters(''), 'package.json': '' },
  'JavaScript with no type (a warning)': { 'cli.js': IMPORT + withParameters('a') },
  'bare choices in modern JSDoc': {
    'cli.js': `${IMPORT}zeroarg(() => /** @param {small|large} a */ (a) => {});`,
  },
  'a Flow utility': flow(withParameters('o: $Diff<{ a: string }, {}>')),
  'a Flow form': flow(withParameters('o: { a: string extends number ? 1 : 2, b: * }')),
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

test('a type error elsewhere, or in what is left out, is not reported', () => {
  const { report, calls } = compile(`${GONE}const a: number = 'x';
    interface All { token: Gone; n?: number; done?: (result: Gone) => void }
    zeroarg(() => (o: Omit<All, 'token'>): Gone => missing(o));`);
  expect(report).toBe('');
  expect(calls[0].schema.leftOut).toEqual([{ name: 'done', reason: 'it is a function' }]);
});
