// What may stand before a command's name: the `--` that pnpm passes on, and a greedy global option.
import { describe, expect, test } from 'vitest';
import { BACKENDS, live } from '../../../test/support/live.js';
import { program } from '../../../test/support/program.js';

const REMOVE = 'remove(ids: string[], o: { dryRun?: boolean }) {}';
const GLOBALS =
  '(g: { /** @greedy */ tag?: string[]; site?: string; /** @greedy */ loud?: boolean })';

describe.each(BACKENDS)('with %s', (_, imports, backend) => {
  const cli = live(`${imports}
    zeroarg(${GLOBALS} => ({ ${REMOVE}, remote: { ${REMOVE} } }), { ${backend} });`);

  test.each([
    '-- remove 7 --dry-run',
    '-- -- remove 7 --dry-run',
    '--site a -- remove 7 --dry-run',
    '-- --site a remove 7 --dry-run',
    '-- remote remove 7 --dry-run',
    'remote -- remove 7 --dry-run',
  ])('%s is a dry run', async (line) => {
    expect(await cli.args(line)).toEqual([['7'], { dryRun: true }]);
  });

  test('a -- after the name still ends the options', async () => {
    expect(await cli.args('-- remove -- --dry-run')).toEqual([['--dry-run'], {}]);
  });

  test('help works after the --', async () => {
    expect(await cli.help('--')).toBe(await cli.help());
    expect((await cli.run('--site a -- help remove')).stdout).toBe(await cli.help('remove'));
  });

  test('no option takes a value across the -- or the name', async () => {
    expect(await cli.run('--tag a b -- remove 7 --dry-run')).toMatchObject({
      globals: { tag: ['a', 'b'] },
      args: [['7'], { dryRun: true }],
    });
    expect(await cli.run('--loud remove false')).toMatchObject({
      globals: { loud: true },
      args: [['false'], {}],
    });
    expect(await cli.error('--site -- remove 7')).toMatch(/^--site needs a value/);
  });

  test.each(['--tag a remove', '--tag a remove 7 --dry-run', 'remote --tag remove 7'])(
    '%s says what took the command',
    async (line) => {
      expect(await cli.error(line)).toBe(
        "missing a command, because --tag took 'remove' as a value; tip: put --tag after the command",
      );
    },
  );

  test("a command's name is an ordinary value once the command is known", async () => {
    expect((await cli.run('remove 7 --tag remove')).globals).toEqual({ tag: ['remove'] });
  });
});

test('a flag that a command shares with a global option keeps its sides', async () => {
  const cli = program(`zeroarg((g: { /** @greedy */ tag?: string[] }) => ({
    add(id: string, o: { /** @greedy */ tag?: string[] }) {} }));`);
  expect(await cli.run('--tag a b -- add 7 --tag c d e')).toMatchObject({
    globals: { tag: ['a', 'b'] },
    args: ['7', { tag: ['c', 'd', 'e'] }],
  });
});

test("after --, a command's name is an argument of the default command, if that takes any", async () => {
  const takes = program(`zeroarg(() => ({ default(words: string[]) {}, ${REMOVE} }));`);
  expect(await takes.args('-- remove --dry-run')).toEqual([['remove', '--dry-run']]);
  const takesNone = program(`zeroarg(() => ({ default() {}, ${REMOVE} }));`);
  expect(await takesNone.args('-- remove 7 --dry-run')).toEqual([['7'], { dryRun: true }]);
});
