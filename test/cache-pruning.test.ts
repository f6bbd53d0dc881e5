// Old entries leave the cache when a program is compiled.
import { readdirSync, symlinkSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { IMPORT } from './support/folders.js';
import { project } from './support/project.js';

const PROGRAM = `${IMPORT}zeroarg(() => () => 1);`;
const daysAgo = (days) => new Date(Date.now() - days * 86_400_000);

function withCache(command) {
  const made = project({ 'a.js': PROGRAM, 'b.js': PROGRAM });
  made.ok(`${command} a.js`);
  const cache = join(made.folder, '.cache');
  const list = () => readdirSync(cache);
  const entry = made.read(`.cache/${list()[0]}`);
  const add = (name, usedDaysAgo, writtenDaysAgo = usedDaysAgo, text = entry) => {
    made.write({ [`.cache/${name}`]: text });
    utimesSync(join(cache, name), daysAgo(usedDaysAgo), daysAgo(writtenDaysAgo));
    return name;
  };
  return { ...made, cache, list, add, entry };
}

test.each(['zeroarg run', 'node'])('%s removes only its own unused files', (command) => {
  const { ok, cache, list, add, entry } = withCache(command);
  const removed = [add('old-entry-1', 31), add('killed-writer-1.42.abc', 2)];
  const kept = [
    ...list().filter((name) => !removed.includes(name)),
    add('recent-entry-1', 29),
    add('in-use-1', 1, 90),
    add('live-writer-1.42.abc', 0),
    add('notes-may-2024', 90, 90, 'named like an entry'),
    add('copy.json', 90, 90, entry),
    'a-link-1',
  ];
  symlinkSync('copy.json', join(cache, 'a-link-1'));
  ok(`${command} a.js`);
  expect(list(), 'a cached start does not prune').toEqual(expect.arrayContaining(removed));
  ok(`${command} b.js`);
  expect(list()).toEqual(expect.arrayContaining(kept));
  expect(list()).toHaveLength(kept.length + 1);
});

test('the least recently used entries go first, also when runs overlap', () => {
  const { ok, list, add } = withCache('zeroarg run');
  for (let index = 0; index < 600; index++) add(`many-entries-${index}`, 1 + index / 100);
  const output = ok('for file in b a b; do zeroarg run $file.js 2>&1 & done; wait');
  expect(output).toBe('1\n1\n1\n');
  expect(list().length).toBeLessThanOrEqual(501);
  expect(list()).toContain('many-entries-490');
  expect(list()).not.toContain('many-entries-500');
});

test('entries beyond the size limit are removed', () => {
  const { ok, list, add } = withCache('zeroarg run');
  const names = [add('large-new-1', 1), add('large-old-1', 2)];
  ok(`cd .cache && truncate -s 60M ${names.join(' ')} && touch -t 200001010000 -m large-*`);
  ok('zeroarg run b.js');
  expect(list().filter((name) => names.includes(name))).toEqual(['large-new-1']);
});

test('a folder that others can write to is left alone', () => {
  const { ok, list, add } = withCache('zeroarg run');
  const old = add('old-entry-1', 90);
  ok('chmod 777 .cache && zeroarg run b.js');
  expect(list()).toContain(old);
});
