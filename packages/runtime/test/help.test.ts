import { expect, test } from 'vitest';
import { program, withOptions } from '../../../test/support/program.js';

const cli = program(`
  const WIDTH = 800;
  enum Level {
    Low,
    High,
  }
  interface Options {
    /** Width in pixels @alias w @minimum 1 @integer */
    width?: number;
    /** The **file** format, as {@link Format | listed} in [the guide](https://a.test/guide) */
    format: 'webp' | 'png' | 'avif';
    /** Keep \`*.orig\` files and __init__.py */
    keep?: boolean;
    level?: Level;
    wait?: number;
    map?: boolean | 'inline';
    unit?: \`\${number}px\`;
    /**
     * Where to upload.
     *
     * One of:
     * * a bucket, whose name is long enough to need a second line of its own
     * * a folder
     * @group Network
     * @env UPLOAD_TO
     */
    aVeryLongNameThatLeavesNoRoomBesideIt?: 'here' | (string & {});
    /** @group Network @deprecated Use a file */
    header?: Record<string, string>;
    /** @hidden */
    debug?: boolean;
  }
  zeroarg(() =>
    /**
     * Resize images, quickly and
     * without fuss.
     *
     * \`\`\`
     * in.png  ->  out.webp
     * \`\`\`
     * @param scale - How much
     * @param files Images to read @file
     * @example
     * cli 2 a.png --format webp
     * @example cli 0.5 *.png --format png
     */
    (
      scale: number,
      files: string[],
      { width = WIDTH, keep = true, level = Level.High, wait = 5 * 1000 }: Options,
    ) => {},
  );`);

test('the whole screen', async () => {
  expect(await cli.help()).toMatchInlineSnapshot(`
    "Resize images, quickly and without fuss.

      in.png  ->  out.webp

    Usage: cli [options] --format <format> <scale> [files]...

    Arguments:
      <scale>     How much [number]
      [files]...  Images to read [file]

    Options:
      -w, --width <integer>  Width in pixels [min: 1] [default: 800]
          --format <format>  The file format, as listed in the guide
                             (https://a.test/guide) [choices: webp, png, avif]
                             [required]
          --keep, --no-keep  Keep *.orig files and __init__.py [default: true]
          --level <level>    [choices: Low, High] [default: High]
          --wait <number>    [default: 5 * 1000]
          --map[=<map>]      [choices: inline]
          --unit <unit>      [form: <number>px]
      -h, --help             Print help
          --version          Print version

    Network:
      --a-very-long-name-that-leaves-no-room-beside-it <string>
                             Where to upload.

                             One of:
                             - a bucket, whose name is long enough to need a second
                               line of its own
                             - a folder
                             [such as: here] [env: UPLOAD_TO]
      --header <key=string>  [repeatable] [deprecated: Use a file]

    Examples:
      cli 2 a.png --format webp
      cli 0.5 *.png --format png
    "
  `);
});

const helpOnStream = (settings, env = {}) => {
  let text = '';
  return cli
    .run('--help', { env, stdout: { ...settings, write: (chunk) => (text = chunk) } })
    .then(() => text);
};

test('wraps to the terminal, at word boundaries', async () => {
  const narrow = await helpOnStream({ columns: 60 });
  expect(Math.max(...narrow.split('\n').map((line) => line.length))).toBeLessThanOrEqual(60);
  expect(narrow.split(/\s+/)).toEqual((await cli.help()).split(/\s+/));
});

test('counts wide and combining characters by their columns', async () => {
  const help = await withOptions(
    `{ /** ${'漢字'.repeat(30)} */ 名前?: string; /** ${'e\u0301e\u0301 '.repeat(20)}*/ abcd?: string }`,
  ).help();
  expect(help).toContain(`      --名前 <string>  ${'漢字'.repeat(14)}\n`);
  expect(help).toContain(`      --abcd <string>  ${'e\u0301e\u0301 '.repeat(19).trim()}\n`);
});

test.each([
  [{ isTTY: true }, {}, true],
  [{}, {}, false],
  [{ isTTY: true }, { NO_COLOR: '1' }, false],
  [{ isTTY: true }, { NO_COLOR: '' }, true],
  [{ isTTY: true }, { TERM: 'dumb' }, false],
  [{ isTTY: true }, { FORCE_COLOR: '0' }, false],
  [{}, { FORCE_COLOR: '1' }, true],
])('colour for %j with %j is %s', async (stream, env, colored) => {
  expect((await helpOnStream(stream, env)).includes('\x1b[')).toBe(colored);
});
