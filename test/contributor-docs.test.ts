// The pages for contributors name real files and every stored field.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './support/folders.js';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const matches = (text, pattern) => Array.from(text.matchAll(pattern), ([, match]) => match);

test('every path in the architecture page exists', () => {
  const paths = matches(read('docs/architecture.md'), /`([\w-]+\/[\w./-]+\.(?:ts|js|json|md))`/g);
  const exists = (path) => ['', 'packages'].some((base) => existsSync(join(ROOT, base, path)));
  expect(paths.length).toBeGreaterThan(20);
  expect(paths.filter((path) => !exists(path) && path !== 'src/index.ts')).toEqual([]);
});

test('the schema page has every stored field and kind', () => {
  const source = read('packages/runtime/src/schema/schema.ts');
  const names = [...matches(source, /^ {2}(\w+)\??:/gm), ...matches(source, /^ {2}\| '(\w+)'/gm)];
  const page = read('docs/schema.md');
  expect(names.length).toBeGreaterThan(80);
  expect(names.filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
});
