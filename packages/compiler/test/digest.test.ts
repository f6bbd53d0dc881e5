import { expect, test } from 'vitest';
import { digest } from '../src/cache/file-dependency.js';

test('a digest tells apart all texts that differ in one or two bits', () => {
  const text = Buffer.from("export type Mode = 'a' | 'b';");
  const digests = [digest(text), digest(Buffer.concat([text, Buffer.alloc(1)]))];
  for (let first = 0; first < text.length * 8; first++) {
    for (let second = 0; second <= first; second++) {
      const changed = Buffer.from(text);
      for (const bit of new Set([first, second])) changed[bit >> 3] ^= 1 << (bit & 7);
      digests.push(digest(changed));
    }
  }
  expect(new Set(digests).size).toBe(digests.length);
});
