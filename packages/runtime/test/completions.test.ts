// The settings `completions` and `complete`. test/completions.test.ts presses Tab in the shells.
import { describe, expect, test } from 'vitest';
import { live } from '../../../test/support/live.js';
import { compile, program, schemaOf } from '../../../test/support/program.js';
import { parser } from '../src/entries/core.js';

describe('completions', () => {
  const SOURCE = "zeroarg(() => ({ deploy(to: 'north' | 'south') {} }));";
  const cli = program(SOURCE, { completions: true });

  test('help lists the flag', async () => {
    expect(await cli.help()).toMatch(
      /--completions <shell> +Print a completion script\s+\[choices/,
    );
  });

  test('prints the same script wherever the flag is, and does not call the function', async () => {
    const { stdout, code, args } = await cli.run('--completions zsh', { name: 'ship' });
    expect({ code, args }).toEqual({ code: 0, args: undefined });
    expect(stdout).toMatch(/^#compdef ship\n[^]*'north' 'south'/);
    expect((await cli.run('deploy --completions=zsh', { name: 'ship' })).stdout).toBe(stdout);
  });

  test.each([
    ['--completions csh', "invalid value 'csh' for --completions; expected bash, zsh or fish"],
    ['--completions', '--completions needs a value; expected bash, zsh or fish'],
  ])('%s is a usage error', async (argv, message) => {
    expect(await cli.error(argv)).toBe(message);
  });

  test('is off unless it is asked for', async () => {
    const error = await cli.error('--completions bash', { completions: false });
    expect(error).toContain("unknown option '--completions'");
  });

  test("the program's own --completions option takes precedence", async () => {
    const own = program('zeroarg(() => (o: { completions?: number }) => o);', {
      completions: true,
    });
    expect(await own.args('--completions 2')).toEqual([{ completions: 2 }]);
    expect(await own.help()).not.toContain('<shell>');
  });

  test('is thrown like help by a parser', () => {
    const { parse } = parser(() => {}, { completions: true }, schemaOf(SOURCE));
    expect(() => parse('--completions fish')).toThrow(
      expect.objectContaining({ exitCode: 0, message: expect.stringContaining('complete -c') }),
    );
  });
});

describe('complete', () => {
  const cli = live(`
    zeroarg(
      () => ({
        get(branch: string, o: { /** @prompt */ tag: string }) {},
      }),
      {
        complete: {
          branch: async (prefix) => [prefix + '1', 'a\\nb'],
          tag() {
            throw new Error('offline');
          },
        },
      },
    );`);

  test.each([
    ['branch --help', 0, '\nzeroarg-value:--help1\n', ''],
    ['tag x', 1, '', 'error: offline\n'],
    ['toString x', 0, '', ''],
  ])('answers %s, and calls nothing', async (request, code, stdout, stderr) => {
    const result = await cli.run(`--zeroarg-complete ${request}`);
    expect(result).toMatchObject({ code, stdout, stderr, args: undefined });
  });

  const reportOf = (settings, before = '') =>
    compile(`
      ${before}
      const none = () => [];
      zeroarg(
        (g: { root?: string }) => ({
          get(
            fromBranch: string,
            o: {
              dryTag?: string;
              db?: { host: string };
              /** @rename outDir */ to?: string;
            },
          ) {},
        }),
        ${settings},
      );`).report;

  test('takes a name as in the code or on the command line', () => {
    const keys = ['root', 'fromBranch', 'from-branch', 'dryTag', 'dry-tag', 'db.host', 'outDir'];
    expect(reportOf(`{ complete: { ${keys.map((key) => `'${key}': none`)} } }`)).toBe('');
  });

  test.each([
    ['{ complete: { rot: none } }', ''],
    ['{ complete: { async rot() { return []; } } }', ''],
    ['{ complete }', 'const complete: Record<string, () => string[]> = { rot: () => [] };'],
    ['{ complete: make() }', 'const make = () => ({ rot: () => [] });'],
    ['settings', 'const settings = { complete: { rot: () => [] } };'],
  ])('a key that matches nothing is a build error in %s', (settings, before) => {
    expect(reportOf(settings, before)).toMatch(
      /error.*complete has the key 'rot', which matches no parameter or option[^]*write 'root'/,
    );
  });
});
