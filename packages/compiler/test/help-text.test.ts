// Help keeps the characters that the author wrote, and warnings point at the tag that they are about.
import { expect, test } from 'vitest';
import { IMPORT } from '../../../test/support/folders.js';
import { compile, schemaOf, withOptions } from '../../../test/support/program.js';

const paramOf = (property) =>
  schemaOf(`zeroarg(() => (o: { ${property} }) => o);`).options.params[0];

test.each([
  ['# of retries'],
  ['# CPUs to use'],
  ['## starts a comment'],
  ['The largest\n * # of retries', 'The largest # of retries'],
  ['Skip *test* and _private_ files'],
  ['* matches any name'],
  ['+ adds a tag'],
  ['Such as **\\/*.css or `src/**\\/*.ts`', 'Such as **/*.css or src/**/*.ts'],
  ['Modes:\n * * fast\n * * slow', 'Modes:\n- fast\n- slow'],
  ['Size\n * ## Units\n * Bytes', 'Size\nUnits\nBytes'],
])('the description %j', (text, about = text) => {
  expect(paramOf(`/** ${text} */ it?: string`).about).toBe(about);
});

test('a glob in a tag loses the backslash that its comment needed', () => {
  expect(paramOf('/** @default src/**\\/*.css */ it?: string').default).toEqual([['src/**/*.css']]);
  const source = '/** @param dirs Such as **\\/\n */ (dirs: string) => {}';
  expect(schemaOf(`zeroarg(() => ${source});`).positionals[0].about).toBe('Such as **/');
});

test.each(['null', 'undefined', '[]', 'false'])('the string default %j is shown', (text) => {
  const { options } = schemaOf(`zeroarg(() => ({ a = '${text}' }: {
    a?: string; /** @default '${text}' */ b?: string }) => {});`);
  expect(options.params.map(({ notes }) => notes)).toEqual([
    [`default: ${text}`],
    [`default: ${text}`],
  ]);
});

test('a template with a comma is shown whole', async () => {
  const help = await withOptions('{ it?: `${string}, or ${number}` }').help();
  expect(help).toContain('[form: "<string>, or <number>"]');
});

const FLOW = `// @flow\n${IMPORT}`;

test.each([
  [
    'cli.ts',
    'zeroarg(() => (o: {\r\n /**\r\n  * Size\r\n  * @minimun 1\r\n  */\r\n n: number }) => {});',
    '@minimun',
  ],
  ['cli.ts', '/** Run\n * @secret */\nfunction run() {}\nzeroarg(() => run);', '@secret'],
  ['cli.ts', 'zeroarg(() => /** @param m M @minimum 1 */ (n: number) => {});', '@minimum'],
  ['cli.ts', 'zeroarg(() => (o: { /** @default the host */ a?: string }) => {});', '@default'],
  [
    'cli.mjs',
    '/**\n * @typedef {Object} O\n * @property {number} n Size @minimun 1\n */\n/** @param {O} o */\nfunction run(o) {}\nzeroarg(() => run);',
    '@minimun',
  ],
  [
    'cli.js',
    'type O = {|\n /** Size @minimun 1 */\n n: number |};\nzeroarg(() => (o: O) => {});',
    '@minimun',
  ],
])('a warning in %s points at the tag: %j', (file, source, tag) => {
  const text = (file === 'cli.js' ? FLOW : IMPORT) + source;
  const { diagnostics } = compile({ [file]: text });
  expect(diagnostics.map(({ offset, length }) => text.slice(offset, offset + length))).toEqual([
    tag,
  ]);
});
