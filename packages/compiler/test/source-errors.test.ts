// One fixture for each build error in `parse`, or in a tag such as @stdin or @prompt.
import { expect, test } from 'vitest';
import { compile } from '../../../test/support/program.js';

const parsing = (type, parse, before = '') =>
  `${before}zeroarg(() => (o: { size?: ${type} }) => {}, { parse: { ${parse} } });`;
const options = (...members) => `zeroarg(() => (o: {\n${members.join(';\n')}\n}) => {});`;

const FIXTURES = {
  'a parser whose key matches nothing': parsing('number', 'szie: Number'),
  'a result that does not fit an option': parsing('number', 'size: (word) => word'),
  'a result that does not fit an item': parsing('number[]', 'size: async (word) => word'),
  'a result that does not fit a type': parsing('Size[]', 'Size: String', 'type Size = number;\n'),
  'a result that may be missing': `
    zeroarg(() => (size: number) => {}, {
      parse: { size: (word) => new Map<string, number>().get(word) },
    });`,
  'a parser that does not take a string': parsing('number', 'size: Math.round'),
  'a class for a parser': parsing('Size', 'Size', 'class Size { n = 1 }\n'),
  'a value for a parser': parsing('number', 'size: 5'),
  'a schema of a list': parsing(
    'string[]',
    'size: z.array(z.string())',
    "import { z } from 'zod';\n",
  ),
  'a count with a parser':
    'zeroarg(() => (o: { /** @count */ v?: number }) => {}, { parse: { v: Number } });',
  '@stdin on the wrong type': options('/** @stdin */ a?: number', '/** @stdin */ b?: boolean'),
  'lines with no @stdin': 'zeroarg(() => (lines: AsyncIterable<string>) => {});',
  '@exists with no kind of path': options('/** @exists */ a?: string'),
  'tags that clash': options(
    '/** @stdin @file */ a?: string',
    '/** @stdin @directory */ b?: string',
    '/** @config @prompt */ c?: string',
    '/** @count @prompt */ d?: number',
  ),
  'bytes under parser()': {
    'cli.ts': "import { parser } from 'zeroarg/core';\nparser(() => (a: Uint8Array) => {});",
  },
  'a prompt under parser() (a warning)': {
    'cli.ts':
      "import { parser } from 'zeroarg/core';\nparser(() => (/** @prompt */ a: string) => {});",
  },
};

test.each(Object.entries(FIXTURES))('%s', (name, source) => {
  const { calls, report } = compile(source);
  expect(calls.some(({ schema }) => schema)).toBe(name.endsWith('(a warning)'));
  expect(report).toMatchSnapshot();
});
