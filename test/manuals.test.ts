import { marked } from 'marked';
import { expect, test } from 'vitest';
import { ABOUT, AWKWARD, CHOICES } from './support/awkward.js';
import { project, testWith } from './support/project.js';

const squeeze = (text) => text.replace(/\s+/g, ' ');
const EXPECTED = [
  ABOUT,
  '.SH A tool',
  "'br and # more",
  '.nf `` code',
  '.tool build | less',
  CHOICES[0].slice(3),
  CHOICES[1],
  CHOICES[2],
  'pipe|a b',
  'back\\slash',
  'tool remote add',
  'Environment variables TOOL_FORMAT',
  '-v, --verbose',
];

test("Markdown renders the author's text as text", () => {
  const html = marked.parse(project(AWKWARD).ok('zeroarg docs tool.ts'), { async: false });
  const entities = { amp: '&', lt: '<', gt: '>', quot: '"', '#39': "'" };
  const text = squeeze(
    html.replace(/<[^>]*>/g, '').replace(/&(#?\w+);/g, (_, name) => entities[name]),
  );
  for (const expected of EXPECTED) expect(text).toContain(expected);
  expect([...new Set(html.match(/(?<=<)\w+/g))].toSorted()).toEqual([
    'code',
    'h1',
    'h2',
    'h3',
    'li',
    'p',
    'pre',
    'ul',
  ]);
  expect(text).not.toMatch(/plumbing|--secret/);
});

testWith('mandoc')("the man page is clean, and has the author's text as text", () => {
  const { ok, run, copy } = project(AWKWARD);
  copy('examples');
  for (const file of ['greet.ts', 'todo/todo.ts', 'languages/flow.js', 'tool.ts']) {
    ok(`zeroarg docs ${file} --format man > page.1`, { env: { SOURCE_DATE_EPOCH: '86400' } });
    expect(run('mandoc -T lint page.1'), file).toMatchObject({ status: 0, output: '' });
  }
  // oxlint-disable-next-line no-control-regex -- mandoc makes bold by striking over
  const text = squeeze(ok('mandoc -T utf8 -O width=500 page.1').replace(/.\x08/g, ''));
  for (const expected of [...EXPECTED, '1970-01-02']) expect(text).toContain(expected);
});

test('a setting that cannot be read is named', () => {
  const { run } = project({
    'cli.ts':
      "import zeroarg from 'zeroarg';\nzeroarg(() => () => {}, { envPrefix: process.env.P });",
  });
  expect(run('zeroarg docs cli.ts')).toMatchObject({
    status: 0,
    stderr: 'warning: settings that are not constants are left out: envPrefix\n',
  });
});
