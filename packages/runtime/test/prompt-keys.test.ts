// The interactive prompts, on streams that act as a terminal. test/prompts.test.ts has a real one.
import { PassThrough } from 'node:stream';
import { stripVTControlCharacters } from 'node:util';
import { expect, test } from 'vitest';
import { live } from '../../../test/support/live.js';

const [UP, DOWN, LEFT] = ['\x1b[A', '\x1b[B', '\x1b[D'];
const ZONES = Array.from({ length: 40 }, (_, index) => `'zone-${index + 1}'`).join(' | ');

const cli = live(`export const seen: string[] = [];
  zeroarg(() => ({
    text(o: { /** @prompt Your name, as it is in your passport? */ x: string }) {},
    secret(o: { /** @prompt @secret */ x: number }) {},
    port(o: { /** @prompt @default 80 */ x: number }) {},
    choice(o: { /** @prompt */ x: 'preprod' | 'north' | 'south' }) {},
    optional(o: { /** @prompt */ x?: 'north' | 'south' }) {},
    preset(o: { /** @prompt @default south */ x: 'north' | 'south' }) {},
    bits(o: { /** @prompt */ x: 32 | 1 | 2 }) {},
    sure(o: { /** @prompt */ x: boolean }) {},
    keep(o: { /** @prompt @default true */ x: boolean }) {},
    cities(o: { /** @prompt @maxItems 2 */ x: ('Oslo' | 'New York' | 'Rome')[] }) {},
    ports(o: { /** @prompt */ x: number[] }) {},
    zone(o: { /** @prompt */ x: ${ZONES} }) {},
    hosts(o: { /** @prompt */ host: string[] }) {},
  }), { parse: { host: async (word) => { seen.push(word); if (word === 'bad') throw 'no'; return word; } } });`);

/** Sends each chunk of keys after the next frame has been drawn. */
async function press(command, chunks, { env = {}, ...size } = {}) {
  const stdin = Object.assign(new PassThrough(), {
    isTTY: true,
    isRaw: false,
    setRawMode: (isRaw) => (stdin.isRaw = isRaw),
  });
  const [pending, frames] = [[...chunks], []];
  let timer;
  const write = (frame) => {
    frames.push(frame);
    clearTimeout(timer);
    timer = setTimeout(() => (pending.length ? stdin.write(pending.shift()) : stdin.end()), 10);
  };
  const stderr = { write, isTTY: true, ...size };
  const { args, code } = await cli.run(command, { stdin, stderr, env });
  expect(stdin.isRaw).toBe(false);
  const shown = frames.map((frame) => stripVTControlCharacters(frame).replaceAll('\r', ''));
  return { value: args?.[0]?.x, code, frames, shown };
}

test.each([
  ['text', [`Aa${LEFT}d\r`], 'Ada'],
  ['text', ['one two\x17\x01>\r'], '>one'],
  ['text', ['\r', 'é👩‍💻\x7f\r'], 'é'],
  ['port', ['\r'], 80],
  ['port', ['8x\r', '90\r'], 90],
  ['port', ['8x\r', `${UP}\x7f1\r`], 81],
  ['port', ['8x\r', '\r'], 80],
  ['choice', [`${DOWN}\r`], 'north'],
  ['choice', [`${UP}\r`], 'south'],
  ['choice', ['3\r'], 'south'],
  ['choice', ['NORTH\r'], 'north'],
  ['choice', ['sou', '\r'], 'south'],
  // A pasted part of a name was never highlighted on the screen, so it is an error.
  ['choice', ['prod\r', '9\r', 'north\r'], 'north'],
  ['optional', ['\r'], undefined],
  ['optional', ['1\r'], 'north'],
  ['preset', ['\r'], 'south'],
  ['preset', [`${UP}\r`], 'north'],
  ['bits', ['2\r'], 2],
  ['sure', ['\r'], false],
  ['sure', ['y\r'], true],
  ['sure', [`${LEFT}\r`], true],
  ['sure', ['maybe\r', 'no\r'], false],
  ['keep', ['\r'], true],
  ['keep', ['n\r'], false],
  ['cities', [` ${DOWN}${DOWN} \r`], ['Oslo', 'Rome']],
  ['cities', ['New York\r1\r\r'], ['New York', 'Oslo']],
  ['cities', ['\x01\r', ' \r'], ['New York', 'Rome']],
  ['cities', ['\r'], []],
  ['ports', ['1\rx\r2\r\r'], [1, 2]],
  ['ports', ['1\rx\r\x04'], [1]],
  ['ports', ['1\rx\r\r'], [1]],
])('%s with %j', async (command, chunks, value) => {
  expect(await press(command, chunks)).toMatchObject({ code: 0, value });
});

test('an error is drawn in the open question, and a secret never is', async () => {
  const { shown, value } = await press('secret', ['hunter', '\r', '42\r']);
  expect(shown).toContain('◆  -x\n│  ▪▪▪▪▪▪\n└  ');
  expect(shown).toContain('▲  -x\n│  \n└  invalid value for -x\n   expected a number');
  expect(shown.join('')).not.toMatch(/hunter|42/);
  expect(value).toBe(42);
});

test('shows the default', async () => {
  expect((await press('port', ['\r'])).shown[0]).toContain('│  80\n');
  expect((await press('preset', ['\r'])).shown[0]).toContain('● 2) south (default)');
});

test("each item goes through the author's parser once", async () => {
  await press('hosts', ['a\rbad\rb\r\r']);
  expect((await cli.loaded()).module.seen).toEqual(['a', 'bad', 'b']);
});

test('a long list scrolls, and every frame fits a small window', async () => {
  const size = { columns: 20, rows: 10 };
  const zone = await press('zone', [UP, UP, '\r'], size);
  const text = await press('text', ['名前'.repeat(2), 'x'.repeat(300), '\x15a\r'], size);
  expect(zone.value).toBe('zone-39');
  expect(zone.shown[2]).toMatch(/● 39\) zone-39[^]*more above/);
  for (const rows of [...zone.shown, ...text.shown].map((frame) => frame.split('\n'))) {
    expect(rows.length).toBeLessThanOrEqual(10);
    expect(Math.max(...rows.map((row) => row.length))).toBeLessThan(20);
  }
});

test('follows NO_COLOR, and TERM=dumb gets no escape codes at all', async () => {
  const drawn = async (env) => (await press('choice', ['2\r'], { env })).frames.join('');
  expect(await drawn({})).toContain('\x1b[0m');
  expect(await drawn({ NO_COLOR: '1' })).not.toContain('\x1b[0m');
  expect(await drawn({ TERM: 'dumb' })).toBe('-x:\n  1) preprod\n  2) north\n  3) south\n> 2\n');
});

test('with the `argv` setting, Ctrl-C is only an exit code, and Ctrl-D is a usage error', async () => {
  expect((await press('text', ['a\x03'])).code).toBe(130);
  expect((await press('choice', ['\x04'])).code).toBe(2);
});
