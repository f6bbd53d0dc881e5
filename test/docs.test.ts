// The docs are run. A code block whose first line is `// NAME.ts` is saved under that name, and
// each `console` block is played beside the examples.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './support/folders.js';
import { helpPicture } from './support/help-picture.js';
import { project } from './support/project.js';

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => readFileSync(join(ROOT, page), 'utf8');

test.each(PAGES.filter((page) => textOf(page).includes('```console')))(
  'the transcripts of %s',
  (page) => {
    const { run, write, copy, has, read, folder } = project();
    copy('examples', 'examples');
    for (const [, language, block] of textOf(page).matchAll(/^```(\w+)\n([^]*?)^```$/gm)) {
      const [, name, code] = /^\/\/ ([\w./-]+\.\w+)\n([^]*)/.exec(block) ?? [];
      if (name && name.startsWith('examples/')) expect(has(name) && read(name)).toBe(code);
      else if (name) write({ [name]: code });
      for (const [, command, output] of language === 'console'
        ? block.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)
        : []) {
        expect(
          run(`exec 2>&1; ${command.replace(/(?<=^|\| )npx /, '')}`, { env: { HOME: folder } })
            .stdout,
          command,
        ).toBe(output);
      }
    }
  },
);

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const targets = [...textOf(page).matchAll(/\]\((?!https?:)([^)#]+)/g)].map(
    ([, target]) => target,
  );
  expect(targets.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
});

// `npx vitest run docs -u` writes these two anew.
test('the reference of the command is what `zeroarg docs` prints', async () => {
  await expect(project().ok(`zeroarg docs ${ROOT}/packages/cli/src/main.ts`)).toMatchFileSnapshot(
    '../docs/command.md',
  );
});

test("the README's picture is real help", async () => {
  const help = project().ok(`zeroarg run ${ROOT}/examples/greet.ts --help`, {
    env: { FORCE_COLOR: '1' },
  });
  await expect(helpPicture(`$ greet --help\n${help}`)).toMatchFileSnapshot('../docs/help.svg');
});
