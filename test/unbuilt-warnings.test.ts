// The warnings of a program that runs with no build.
import { expect, test } from 'vitest';
import { IMPORT } from './support/folders.js';
import { project } from './support/project.js';

test('a warning about a tag points at it and is printed once, unlike one about a missing type', () => {
  const { run } = project({
    'cli.js': `${IMPORT}/**\n * @param {number} n\n * @minimun 1\n */\nfunction main(n, word) {}\nzeroarg(() => main);`,
  });
  const [first, second] = [run('node cli.js 1 a').output, run('node cli.js 1 a').output];
  expect(first).toMatch(/cli\.js:4:4: @minimun .*backticks\n/);
  expect(second).not.toContain('@minimun');
  for (const output of [first, second]) expect(output).toMatch(/'word' has no type.*stripped/);
});
