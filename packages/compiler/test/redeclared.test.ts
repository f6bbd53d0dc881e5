// Properties that are declared twice: again in a derived type, or under two spellings of one name.
import { describe, expect, test } from 'vitest';
import { IMPORT } from '../../../test/support/folders.js';
import { compile, program } from '../../../test/support/program.js';
import { yargsBackend } from '../../runtime/src/entries/yargs.js';

const extending = (base, own) => `interface Base { ${base} } interface Middle extends Base {}
  interface Flags extends Middle { ${own} } zeroarg(() => (o: Flags) => o);`;

describe('a redeclared property', () => {
  test('keeps its description and tags', async () => {
    const cli = program(
      extending(
        '/** Jobs to run @alias J @env JOBS @minimum 1 @default 2 */ jobs?: number',
        '/** @alias j @default 3 */ jobs?: number',
      ),
    );
    expect(await cli.help()).toMatch(
      /-J, -j, --jobs <number> +Jobs to run \[min: 1\] \[default: 3\]/,
    );
    expect(await cli.args('', { env: { JOBS: '5' } })).toEqual([{ jobs: 5 }]);
  });

  test.each([
    ["'b' | 'c'", {}],
    ["'a' | 'b'", { mode: 'a' }],
  ])('narrowed to %s gets only a default that it allows', async (type, options) => {
    const cli = program(extending('/** @default a */ mode?: string', `mode?: ${type}`));
    expect(await cli.args('')).toEqual([options]);
  });

  test.each([
    ['/** @alias f */ force?: boolean', 'force?: boolean; /** @alias f */ file?: string', 'alias'],
    ['/** @rename b */ a?: string', 'a?: string; b?: string', 'rename'],
    ['/** @minimum 1 */ a?: number | string', 'a?: string', 'minimum'],
    ['/** @minimum 1 */ a?: number', '/** @default 0 */ a?: number', 'minimum'],
    ['/** @config */ a?: string', 'a?: string; /** @config */ b?: string', 'config'],
  ])('builds without a tag that would be an error: %s', (base, own, tag) => {
    const { calls, diagnostics } = compile(
      extending(`${base}; /** @secret */ key?: string`, `${own}; key?: string`),
    );
    expect(diagnostics).toMatchObject([
      { severity: 'warning', message: expect.stringContaining(`does not inherit @${tag}`) },
    ]);
    expect(calls[0].schema.options.params.at(-1)).toMatchObject({ key: 'key', secret: true });
  });

  test("leaves a dependency's default to the dependency", async () => {
    const cli = program({
      'cli.ts': `${IMPORT}import type { Base } from 'dep';
        interface Flags extends Base { /** @alias o */ out?: string }
        zeroarg(() => (o: Flags) => o);`,
      'node_modules/dep/index.d.ts':
        'export interface Base { /** Folder\n@default next to the input */ out?: string }',
    });
    expect(await cli.args('')).toEqual([{}]);
    expect(await cli.help()).toContain('Folder [default: next to the input]');
  });
});

describe("both 'max-workers' and maxWorkers", () => {
  const withYargs = (type: string, parse = '') =>
    program(
      `import { yargsBackend } from 'zeroarg/yargs';
      zeroarg(() => (o: ${type}) => o, { backend: yargsBackend(), ${parse} });`,
      { backend: yargsBackend() },
    );
  const cli = withYargs(`{ /** @default 2 @alias w */ 'max-workers'?: number; maxWorkers?: number;
    'dry-run'?: boolean; dryRun?: boolean; json?: object }`);

  test.each([
    ['', 2],
    ['--max-workers 3', 3],
    ['--maxWorkers 4', 4],
    ['-w 5', 5],
  ])('get the value of %j', async (line, count) => {
    expect(await cli.args(`${line} --dry-run`)).toEqual([
      { 'max-workers': count, maxWorkers: count, 'dry-run': true, dryRun: true },
    ]);
  });

  test('are one required option', async () => {
    const required = withYargs("{ maxWorkers: number; 'max-workers': number }");
    expect((await required.error('')).match(/--max-workers/g)).toHaveLength(1);
  });

  test('share a parser', async () => {
    const parsed = withYargs(
      "{ 'a-b'?: string; aB?: string }",
      'parse: { aB: (text: string) => text }',
    );
    const [options] = await parsed.args('--a-b x', { parse: { aB: (text) => `${text}!` } });
    expect(options).toEqual({ 'a-b': 'x!', aB: 'x!' });
  });

  test('may be nested', async () => {
    const nested = withYargs("{ 'db-pool': { size: number }; dbPool: { size: number } }");
    expect(await nested.args('--db-pool.size 1')).toEqual([
      { 'db-pool': { size: 1 }, dbPool: { size: 1 } },
    ]);
  });

  test('stay apart if one is renamed', async () => {
    const apart = withYargs("{ 'a-b'?: number; /** @rename other */ aB?: number }");
    expect(await apart.args('--other 1')).toEqual([{ aB: 1 }]);
  });
});
