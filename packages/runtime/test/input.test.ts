import { join } from 'node:path';
import { PassThrough, Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import { BACKENDS, live } from '../../../test/support/live.js';
import { folderWith, schemaOf } from '../../../test/support/program.js';

const folder = folderWith({ 'a.txt': 'abc', 'b.txt': 'x\r\ny', 'sub/c': '' });
const [A, B, GONE] = ['a.txt', 'b.txt', 'gone'].map((name) => join(folder, name));
/** It never ends, so a test that reads it hangs. */
const terminal = () => Object.assign(new PassThrough(), { isTTY: true });

async function collect(lines) {
  const items = [];
  for await (const line of lines) items.push(line);
  return items;
}

describe.each(BACKENDS)('with %s', (_, imports, backend) => {
  const cli = live(`
    ${imports}
    import type { Readable } from 'node:stream';
    zeroarg(
      () => ({
        bytes(
          data: Uint8Array,
          o: {
            n?: number;
            skipped?: Buffer;
            /** @file @secret */ key?: Buffer;
          },
        ) {},
        cat(...files: Buffer[]) {},
        filter(/** @stdin */ ...files: Buffer[]) {},
        stream(input: Readable) {},
        text(/** @stdin @pattern ^[^!]*$ */ text: string, name: string) {},
        body(o: { /** @stdin @env BODY */ body?: string; /** @file */ other?: Buffer }) {},
        both(/** @stdin */ a: string, /** @stdin */ b: Uint8Array) {},
        lines(/** @stdin */ lines: AsyncIterable<string>) {},
        open(o: {
          /** @file @exists */ file?: string[];
          /** @directory @exists */ dir?: string | 'auto';
        }) {},
      }),
      { ${backend} },
    );`);

  test('bytes come from a path, or from stdin for a dash', async () => {
    expect((await cli.args(`bytes ${A}`))[0]).toStrictEqual(new Uint8Array([97, 98, 99]));
    const stdin = Readable.from([Buffer.from([255]), Buffer.from([0])]);
    expect((await cli.args('bytes -', { stdin }))[0]).toStrictEqual(new Uint8Array([255, 0]));
    expect(await cli.args(`cat ${A} -`, { stdin: 'é' })).toStrictEqual([
      Buffer.from('abc'),
      Buffer.from('é'),
    ]);
    expect(await cli.error('bytes', { stdin: 'x' })).toBe('missing required <data>');
  });

  test('a list with @stdin takes its files, or else the pipe', async () => {
    expect(await cli.args(`filter ${A}`, { stdin: 'p' })).toEqual([Buffer.from('abc')]);
    expect(await cli.args('filter', { stdin: 'p' })).toEqual([Buffer.from('p')]);
  });

  test('a stream is lazy, but its path is checked at once', async () => {
    expect(await text((await cli.args(`stream ${A}`))[0])).toBe('abc');
    expect(await text((await cli.args('stream -', { stdin: 'hi' }))[0])).toBe('hi');
    expect(await cli.error(`stream ${folder}`)).toBe(
      `cannot read '${folder}' for <input>: it is a directory`,
    );
  });

  test('a bad path is named, unless it is a secret', async () => {
    expect(await cli.error(`bytes ${GONE}`)).toBe(`cannot read '${GONE}' for <data>: no such file`);
    expect(await cli.error(`bytes ${A} --key hunter2`)).toBe(
      'cannot read the file for --key: no such file',
    );
  });

  test('a usage error is reported without waiting for stdin', async () => {
    expect(await cli.error('bytes - -n x', { stdin: terminal() })).toContain("'x' for -n");
  });

  test('@stdin text is the argument, or else all that is piped', async () => {
    const stdin = '\ufeffa\0b\n';
    expect(await cli.args('text word n', { stdin })).toEqual(['word', 'n']);
    expect(await cli.args('text - n', { stdin })).toEqual(['a\0b\n', 'n']);
    expect(await cli.args('text n', { stdin: Buffer.from(stdin, 'utf16le') })).toEqual([
      'a\0b\n',
      'n',
    ]);
    expect(await cli.args('text n', { stdin: '-' })).toEqual(['-', 'n']);
    expect(await cli.error('text n', { stdin: terminal() })).toBe('missing required <name>');
    expect(await cli.error('text n', { stdin: '!' })).toContain("'!' for stdin for <text>");
    expect(await cli.error('text n', { stdin: Buffer.from('a\né', 'latin1') })).toBe(
      'cannot read stdin for <text>, line 2: not valid UTF-8; save it as UTF-8',
    );
  });

  test('piped stdin has the lowest precedence', async () => {
    expect(await cli.args('body', { stdin: 'p' })).toEqual([{ body: 'p' }]);
    expect(await cli.args('body', { stdin: 'p', env: { BODY: 'e' } })).toEqual([{ body: 'e' }]);
    expect(await cli.args('body', { stdin: terminal() })).toEqual([{}]);
    expect(await cli.args('body --other -', { stdin: 'p' })).toEqual([{ other: Buffer.from('p') }]);
  });

  test('two parameters cannot both read stdin', async () => {
    expect(await cli.error('both - -')).toBe('<a> and <b> cannot both read stdin');
    expect(await cli.error('both')).toBe('<a> and <b> cannot both read stdin');
    expect(await cli.error('cat - -')).toBe('<files> cannot read stdin twice');
  });

  test('lines do not depend on where the chunks end', async () => {
    const read = async (stdin) => collect((await cli.args('lines', { stdin }))[0]);
    for (const encoding of ['utf8', 'utf16le']) {
      const bytes = [...Buffer.from('\ufeffé😀\r\n\nb\rc\nlast', encoding)];
      const stdin = Readable.from(bytes.map((byte) => Buffer.from([byte])));
      expect(await read(stdin)).toEqual(['é😀', '', 'b\rc', 'last']);
    }
    expect(await read('')).toEqual([]);
    expect(await collect((await cli.args(`lines ${B}`))[0])).toEqual(['x', 'y']);
    await expect(read(Buffer.from('é', 'latin1'))).rejects.toThrow('not valid UTF-8');
  });

  test('lines are read as they are asked for', async () => {
    let made = 0;
    const endless = async function* () {
      for (;;) yield `${made++}\n`;
    };
    const [lines] = await cli.args('lines', { stdin: endless() });
    for await (const line of lines) if (line === '2') break;
    expect(made).toBe(3);
  });

  test('@exists checks the kind of each path', async () => {
    expect(await cli.args(`open --file ${A} --dir ${folder}`)).toEqual([
      { file: [A], dir: folder },
    ]);
    expect(await cli.error(`open --file ${A} --file ${GONE}`)).toBe(
      `invalid value '${GONE}' for --file; expected a file that exists`,
    );
    expect(await cli.error(`open --file ${folder}`)).toContain('(it is a directory)');
    expect(await cli.error(`open --dir ${A}`)).toContain('a directory that exists (it is a file)');
  });

  test('help notes files, stdin and @exists', async () => {
    expect(await cli.help('bytes')).toMatch(/<data> +\[file\] \[reads stdin for '-'\]/);
    expect(await cli.help('open')).toContain('[must exist]');
  });
});

test('optional bytes with no tag, and bytes in a union with text, are left out', () => {
  const schema = schemaOf('zeroarg(() => (o: { a?: Buffer; b: string | Buffer }) => {});');
  expect(schema.version).toBe(1);
  expect(schema.leftOut.map(({ name }) => name)).toEqual(['a', 'b']);
});

test('@stdin on a JSON value reads the pipe, and checks it in depth', async () => {
  const cli = live(`
    type Step = { run: string };
    zeroarg(() => ({
      list(/** @stdin */ steps: Step[]) {},
      one(o: { /** @stdin @json */ step: Step; /** @file */ raw?: Buffer }) {},
    }));`);
  expect(await cli.args('list', { stdin: '[{"run": "a"}]' })).toEqual([[{ run: 'a' }]]);
  expect(await cli.args('one', { stdin: '{"run": "a"}' })).toEqual([{ step: { run: 'a' } }]);
  expect(await cli.error('list', { stdin: '[{"run": 1}]' })).toContain('steps[0].run');
  expect(await cli.error('one', { stdin: terminal() })).toBe('missing required --step');
  expect(await cli.error('one --step - --raw -', { stdin: '{"run": "a"}' })).toContain(
    'cannot both read stdin',
  );
});

test('piped text goes through a parser', async () => {
  const cli = live(`zeroarg(() => (/** @stdin */ size: number) => {},
    { parse: { size: async (word) => word.length } });`);
  expect(await cli.args('', { stdin: 'abc' })).toEqual([3]);
});
