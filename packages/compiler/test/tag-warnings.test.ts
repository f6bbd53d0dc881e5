// Where the warnings about a tag point, and tags that cannot do what they seem to.
import { expect, test } from 'vitest';
import { compile, withOptions } from '../../../test/support/program.js';

const optionsOf = (type) => `zeroarg(() => (o: ${type}) => o);`;
const pointedText = ({ lineText, column }) => lineText.slice(column - 1);

test.each([
  [optionsOf('{ /** @env A */ a?: string; /** @env B @env A */ b?: string }'), '@env A */ b'],
  [`/** @minimum 1 */ type Port = number; ${optionsOf('{ a?: [Port, number] }')}`, '@minimum 1'],
  [
    {
      'cli.ts':
        "import { parser } from 'zeroarg/core'; parser(() => (o: { /** @stdin */ a?: string }) => o);",
    },
    '@stdin',
  ],
  [optionsOf(String.raw`{ /** @pattern ^\p{L}+$ */ a?: string }`), '@pattern'],
  [optionsOf(String.raw`{ /** @json */ a?: { /** @pattern \u{1F600} */ b: string } }`), '@pattern'],
])('a warning points at its tag: case %#', (source, tag) => {
  const { diagnostics } = compile(source);
  expect(diagnostics).toMatchObject([{ severity: 'warning' }]);
  expect(pointedText(diagnostics[0]).slice(0, tag.length)).toBe(tag);
});

test('an escaped backslash before p{2} is not a Unicode escape', () => {
  const { diagnostics } = compile(optionsOf(String.raw`{ /** @pattern ^\\p{2}$ */ a?: string }`));
  expect(diagnostics).toEqual([]);
});

test('@json applies to an object that has only an empty tuple', async () => {
  const cli = withOptions('{ /** @json */ it?: { a: [] } }');
  expect(await cli.args('')).toEqual([{}]);
  expect(await cli.args(['--it', '{"a":[]}'])).toEqual([{ it: { a: [] } }]);
});

test('the error about @json on an optional property blames the tag', () => {
  const { diagnostics } = compile(optionsOf('{ /** @json */ it?: { run(): void } }'));
  expect(diagnostics).toMatchObject([
    { severity: 'error', message: expect.stringContaining('@json cannot apply here') },
  ]);
});
