// Holds the manual to the product: its transcripts, its links and its list of tags and settings.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { OUR_TAGS } from '../packages/compiler/src/jsdoc/tag-names.js';
import { ROOT, WITH_HOSTS } from './support/folders.js';
import { helpPicture } from './support/help-picture.js';
import { PAGES, playPage, readPage, readProse, RECIPES } from './support/manual.js';
import { project } from './support/project.js';

/** Every example is a compile, so only the pages that a new user starts with are in the quick run. */
const QUICK_PAGES = ['README.md', 'docs/guide/getting-started.md'];

/** JSDoc's own tags that zeroarg gives a meaning, which `OUR_TAGS` does not list. */
const STANDARD_TAGS = ['example', 'ignore', 'internal', 'private', 'module'];

function headings(page) {
  return [...readProse(page).matchAll(/^#+ (.*)$/gm)].map(([, heading]) => heading);
}

/** The anchors that GitHub makes for a page's headings. */
function anchors(page) {
  return headings(page).map((heading) =>
    heading
      .toLowerCase()
      .replaceAll(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

function isBroken(link, page) {
  const [path, anchor] = link.split('#');
  const target = path ? join(dirname(page), path) : page;
  if (!existsSync(join(ROOT, target))) return true;
  return anchor !== undefined && !anchors(target).includes(anchor);
}

/** The properties of the `Settings` type in the installed package. */
function publicSettings() {
  const ts = createRequire(join(WITH_HOSTS, 'package.json'))('typescript');
  const entry = join(WITH_HOSTS, 'node_modules/zeroarg/dist/index.d.ts');
  const program = ts.createProgram([entry], { module: ts.ModuleKind.NodeNext, noLib: true });
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(program.getSourceFile(entry));
  const settings = checker.getDeclaredTypeOfSymbol(
    checker.tryGetMemberInModuleExports('Settings', module),
  );
  return settings.getProperties().map(({ name }) => name);
}

for (const page of PAGES) {
  if (page === RECIPES || !readPage(page).includes('```console')) continue;
  const tags = QUICK_PAGES.includes(page) ? [] : ['slow'];
  test(`the transcripts of ${page}`, { tags, timeout: 600_000 }, () => playPage(page));
}

test.each(PAGES)('the links of %s lead to a file, and to a heading in it', (page) => {
  const links = [...readProse(page).matchAll(/\]\((?!https?:)([^)]+)\)/g)].map(([, link]) => link);
  expect(links.filter((link) => isBroken(link, page))).toEqual([]);
});

test('every tag has a heading in the reference', () => {
  const expected = [...OUR_TAGS, ...STANDARD_TAGS].map((tag) => `\`@${tag}\``);
  const documented = headings('docs/reference/tags.md');
  expect(expected).toContain('`@alias`');
  expect(expected.filter((heading) => !documented.includes(heading))).toEqual([]);
});

test('every setting has a heading in the reference', () => {
  const expected = publicSettings().map((setting) => `\`${setting}\``);
  const documented = headings('docs/reference/settings.md');
  expect(expected).toEqual(expect.arrayContaining(['`argv`', '`name`']));
  expect(expected.filter((heading) => !documented.includes(heading))).toEqual([]);
});

// `npx vitest run docs -u` writes these two anew.
test('the reference of the command is what `zeroarg docs` prints', async () => {
  await expect(project().ok(`zeroarg docs ${ROOT}/packages/cli/src/main.ts`)).toMatchFileSnapshot(
    '../docs/reference/command.md',
  );
});

test("the README's picture is real help", async () => {
  const help = project().ok(`zeroarg run ${ROOT}/examples/greet.ts --help`, {
    env: { FORCE_COLOR: '1' },
  });
  await expect(helpPicture(`$ greet --help\n${help}`)).toMatchFileSnapshot('../docs/help.svg');
});
