import { expect, test } from 'vitest';
import { withOptions } from '../../../test/support/program.js';

const tagged = withOptions(`
  { quiet?: boolean } & (
    | { to: 'disk'; path: string; mode?: number }
    | {
        to: 'cloud';
        /** @env BUCKET */ bucket: string;
        mode?: 'hot' | 'cold';
      }
  )`);
const untagged = withOptions(
  '{ file: string; url?: never } | { url: URL; file?: never; retries?: number }',
);
const switched = withOptions(
  '{ out?: { json: true; pretty?: boolean } | { json?: false; width?: number } }',
);

test.each([
  [tagged, '--to disk --path p --mode 7 --quiet', { to: 'disk', path: 'p', mode: 7, quiet: true }],
  [tagged, '--bucket b --to CLOUD --mode hot', { to: 'cloud', bucket: 'b', mode: 'hot' }],
  [untagged, '--file f', { file: 'f' }],
  [untagged, '--url a:b --retries 1', { url: new URL('a:b'), retries: 1 }],
  [switched, '', {}],
  [switched, '--out.json --out.pretty', { out: { json: true, pretty: true } }],
  [switched, '--out.width 1', { out: { width: 1 } }],
])('%#: reads', async (cli, argv, options) => {
  expect(await cli.args(argv)).toEqual([options]);
});

test.each([
  // Columns: cli, argv, message.
  [tagged, '--to cloud', 'missing required --bucket'],
  [tagged, '--path p', 'missing required --to'],
  [tagged, '--to tape --path p', "invalid value 'tape' for --to; expected one of disk, cloud"],
  [tagged, '--to disk --path p --bucket b', "--bucket cannot be used with --to 'disk'"],
  [tagged, '--to disk --path p --mode hot', "invalid value 'hot' for --mode; expected a number"],
  [untagged, '', 'missing required --file, or --url'],
  [untagged, '--file f --retries 1', '--retries cannot be used with --file'],
  [untagged, '--url a:b --file f', '--url cannot be used with --file'],
  [switched, '--out.pretty', 'missing required --out.json'],
  [
    switched,
    '--out.json --out.width 1',
    expect.stringMatching(/--out.(json|width) cannot be used with --out.(json|width)/),
  ],
])('%#: rejects', async (cli, argv, message) => {
  expect(await cli.error(argv)).toEqual(message);
});

test('the command line overrides a variable that belongs to another member of the union', async () => {
  const env = { BUCKET: 'b' };
  expect(await tagged.args('--to disk --path p', { env })).toEqual([{ to: 'disk', path: 'p' }]);
  expect(await tagged.args('--to cloud', { env })).toEqual([{ to: 'cloud', bucket: 'b' }]);
});

test('help says which options go with which member of the union', async () => {
  const help = await tagged.help();
  expect(help).toContain('Usage: cli [options] --to <to>\n');
  expect(help).toMatch(/--path <string> +\[required with --to disk\]/);
  expect(help).toMatch(/--quiet\n/);
});
