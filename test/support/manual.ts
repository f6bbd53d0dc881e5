// Reads the manual's pages, and runs their examples.
//
// A code block is saved as a file if its first line is a comment with a file name (`// cli.ts`). A
// file that cannot start with a comment is named on the fence instead (```json file=package.json).
// In a `console` block, each line that starts with `$ ` is run, and must print the lines below it.
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { ROOT, WITH_HOSTS } from './folders.js';
import { project } from './project.js';

export const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

/** This page needs other tools than the rest, so recipes.test.ts runs it. */
export const RECIPES = 'docs/recipes.md';

/** Examples import these packages, which are borrowed from the checkout. */
const LIBRARIES = ['yaml', 'zod'];

const CODE_BLOCK = /^```(\w+)(?: file=(\S+))?\n([^]*?)^```$/gm;
const NAMED_CODE = /^\/\/ ([\w./-]+\.\w+)\n([^]*)/;
const COMMAND_AND_OUTPUT = /^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm;

export function readPage(page: string) {
  return readFileSync(join(ROOT, page), 'utf8');
}

export function readProse(page: string) {
  return readPage(page).replaceAll(CODE_BLOCK, '');
}

/** Saves a page's files and checks its transcripts, from top to bottom, in a new project. */
export function playPage(page: string, { consumer = WITH_HOSTS, programs = [] as string[] } = {}) {
  const { run, write, copy, has, read, folder } = project({}, consumer);
  copy('examples', 'examples');
  mkdirSync(join(folder, 'node_modules'));
  for (const name of LIBRARIES)
    symlinkSync(join(ROOT, 'node_modules', name), join(folder, 'node_modules', name));
  const env = {
    HOME: folder,
    PATH: [...programs, join(consumer, 'node_modules/.bin'), process.env.PATH].join(':'),
    DO_NOT_TRACK: '1',
    npm_config_offline: 'true',
    npm_config_update_notifier: 'false',
  };

  for (const [, language, nameOnFence, block] of readPage(page).matchAll(CODE_BLOCK)) {
    const [, name = nameOnFence, code = block] = NAMED_CODE.exec(block) ?? [];
    if (name?.startsWith('examples/')) expect(has(name) && read(name), name).toBe(code);
    else if (name) write({ [name]: code });
    if (language !== 'console') continue;
    for (const [, command, output] of block.matchAll(COMMAND_AND_OUTPUT)) {
      // The tools are on the PATH, and npx would only make each start slower.
      const { stdout } = run(`exec 2>&1; ${command.replaceAll(/\bnpx /g, '')}`, { env });
      expect(stdout, command).toBe(output);
    }
  }
}
