// Prompts, stdin and config files in a real process: a terminal, pipes, and a capped heap.
// @module-tag slow
import { stripVTControlCharacters } from 'node:util';
import { beforeAll, expect, test } from 'vitest';
import { IMPORT } from './support/folders.js';
import { buildScript } from './support/hosts.js';
import { project, testWith, tsconfig } from './support/project.js';

const CLI = `
  ${IMPORT}
  zeroarg(
    () => ({
      login: (o: {
        /** @prompt */ region: 'north' | 'south';
        /** @prompt */ port: number;
        /** @prompt @secret */ token: string;
      }) => [o.region, o.port, o.token.length].join('/'),
      note: (/** @stdin */ text: string, o: { /** @prompt */ title: string }) =>
        o.title + '/' + text.length,
      async first(/** @stdin */ lines: AsyncIterable<string>) {
        for await (const line of lines) return line;
      },
      async count(/** @stdin */ lines: AsyncIterable<string>) {
        let n = 0;
        for await (const _ of lines) n++;
        return n;
      },
      size: (data: Uint8Array) => data.length,
      sum: (o: { n?: number[] }) => o.n?.length,
      stall: (stuck: string) => stuck,
    }),
    {
      configFiles: ['tool.json'],
      parse: {
        title: (word) => (process.stdin.isTTY && console.error('thanks'), word),
        stuck: () => new Promise<string>(() => {}),
      },
    },
  );`;

let app;
beforeAll(() => {
  app = project({ 'cli.ts': CLI });
  app.copy('test/support/terminal.py', 'terminal.py');
  app.ok('zeroarg build cli.ts -o cli.mjs');
});

/** These are the plain prompts. prompts.test.ts has the interactive ones. */
function inTerminal(command, ...steps) {
  const words = [command, ...steps].map((word) => `'${word}'`).join(' ');
  const { status, stdout } = app.run(`TERM=dumb python3 terminal.py ${words}`);
  return { status, shown: stripVTControlCharacters(stdout).replaceAll('\r', '') };
}
const terminalTest = testWith('python3');

terminalTest('lists choices, asks again after an invalid answer, and hides a secret', () => {
  const steps = ['> ', '2\r', '--port: ', 'x\r', 'a number', '', '--port: ', '89\x7f0\r'];
  expect(inTerminal('node cli.mjs login >out', ...steps, '--token: ', 'hunter2\r')).toEqual({
    status: 0,
    shown: expect.stringMatching(
      /^--region:\n {2}1\) north\n {2}2\) south\n> 2\n--port: x\ninvalid value 'x'[^]*--token: \n$/,
    ),
  });
  expect(app.read('out')).toBe('south/80/7\n');
});

terminalTest(
  'answers that are pasted at once are kept, and a secret among them is not shown',
  () => {
    const { shown } = inTerminal('node cli.mjs login', '> ', 'north\r1\rhunter2\r');
    expect(shown).toContain('north/1/7');
    expect(shown).not.toContain('hunter2');
  },
);

terminalTest('Ctrl-C and Ctrl-D end it, and leave the echo on', () => {
  // Ctrl-C signals the shell too, which the trap keeps alive.
  const command = 'trap : INT; node cli.mjs login --region north --port 1; echo code $?; stty -a';
  const interrupted = inTerminal(command, '--token: ', 'ab\x03').shown;
  expect(interrupted).toMatch(/code 130[^]* echo /);
  const ended = inTerminal(command, '--token: ', '\x04').shown;
  expect(ended).toMatch(/missing required --token[^]*code 2[^]* echo /);
});

terminalTest('a terminal is read only for a dash, and after the questions', () => {
  expect(inTerminal('node cli.mjs note --title t').shown).toContain('missing required <text>');
  // The line editor has let go of the terminal once the parser of the answer runs.
  const { shown } = inTerminal('node cli.mjs note -', '--title: ', 't\r', 'thanks', 'abc\r\x04');
  expect(shown).toContain('t/4');
});

terminalTest('nothing is asked if stdin or stderr is not a terminal', () => {
  expect(inTerminal('echo 1 | node cli.mjs login').status).toBe(2);
  expect(inTerminal('node cli.mjs login 2>/dev/null').status).toBe(2);
});

test('lines take constant memory, and an early return ends the program', () => {
  const many =
    'yes 123456789012345678901234567890123456789012345678901234567890123 | head -n 1500000';
  expect(app.ok(`${many} | node --max-old-space-size=32 cli.mjs count`)).toBe('1500000\n');
  expect(app.ok('yes | node cli.mjs first')).toBe('y\n');
});

test('stdin may be a pipe, a file or nothing', () => {
  expect(app.ok('printf "\\377\\0" | node cli.mjs size -')).toBe('2\n');
  expect(app.ok('printf abc >in; node cli.mjs note --title t <in')).toBe('t/3\n');
  expect(app.ok('node cli.mjs note --title t </dev/null')).toBe('t/0\n');
});

test('a parser that never settles is a failure', () => {
  expect(app.run('node cli.mjs stall x')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('never settled'),
  });
});

test('a config of three million numbers fits a heap of 512 MB', () => {
  app.write({ 'big/tool.json': `{"n":[${'1,'.repeat(3e6)}]}` });
  expect(app.ok('cd big && node --max-old-space-size=512 ../cli.mjs sum')).toBe('3000000\n');
});

test('Markdown, man pages and the schema show config files, prompts and file arguments', () => {
  for (const format of ['markdown', 'man'])
    expect(app.ok(`zeroarg docs cli.ts --format ${format}`)).toMatch(
      /tool\.json[^]*asked for if missing[^]*reads stdin/,
    );
  const { commands } = JSON.parse(app.ok('zeroarg schema cli.ts'));
  expect(commands.find(({ name }) => name === 'size').positionals[0].path).toBe('file');
});

test('a reader that is CommonJS works in an ES module from the esbuild plugin', () => {
  const { ok } = project({
    ...buildScript('esbuild'),
    'reader.cjs': "exports.read = (text) => ({ ...require('querystring').parse(text) });",
    'cli.ts': `
      ${IMPORT}
      import { read } from './reader.cjs';
      zeroarg(() => (o: { n?: number }) => o.n, {
        configFiles: ['rc'],
        configFormats: { rc: read },
      });`,
    rc: 'n=5',
  });
  ok('node build.mjs');
  expect(ok('node out/cli.js')).toBe('5\n');
});

test('stdin and parsers work with no build, and their settings are typed', () => {
  const { ok, run } = project({
    'tsconfig.json': tsconfig({ noEmit: true }),
    'cli.mjs': `
      ${IMPORT}
      zeroarg(() => (/** @type {Buffer} */ data, /** @type {number} */ n) => data.length + n, {
        parse: { n: async (word) => word.length },
      });`,
    'good.ts': `${IMPORT}zeroarg(() => (n: number) => {}, { parse: { n: (word) => word.length },
      stdin: process.stdin, configFiles: ['a'], configFormats: { '.a': JSON.parse } });`,
    'bad.ts': `${IMPORT}import { parser } from 'zeroarg/core';
      zeroarg(() => () => {}, { configFile: ['a'] });
      zeroarg(() => () => {}, { parse: { n: (word: number) => word } });
      parser(() => () => {}, { configFiles: ['a'] });`,
  });
  expect(ok('printf abc | node cli.mjs - xy')).toBe('5\n');
  expect(run('tsc').stdout.match(/^\w+\.ts\(\d+/gm)).toEqual(['bad.ts(3', 'bad.ts(4', 'bad.ts(5']);
});
