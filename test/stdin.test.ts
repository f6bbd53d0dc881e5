// The process's real stdin, which the `stdin` setting cannot stand in for.
import { expect, test } from 'vitest';
import { IMPORT } from './support/folders.js';
import { project } from './support/project.js';

test('stdin that is empty, a directory, or a pipe that stays open', () => {
  const { ok } = project({
    'cli.ts': `${IMPORT}zeroarg(() => ({
      text: (/** @stdin */ text = 'none') => text,
      json: (/** @stdin */ ids?: { id: number }[]) => typeof ids,
      lines: (/** @stdin */ lines?: AsyncIterable<string>) => typeof lines,
      bytes: (data: Uint8Array) => data.length,
    }));`,
  });
  ok('zeroarg build cli.ts -o cli.mjs');
  expect(ok('./cli.mjs text < /dev/null && : | ./cli.mjs lines')).toBe('none\nundefined\n');
  for (const line of ['text', 'json', 'lines', 'bytes -'])
    expect(ok(`./cli.mjs ${line} < . 2>&1; echo $?`)).toMatch(/it is a directory\n[^]*\n2\n$/);
  // The program holds the pipe open itself, so it would never end if it waited for the writer.
  expect(ok('mkfifo pipe && exec 3<> pipe && echo a >&3 && ./cli.mjs lines <&3')).toBe('object\n');
});
