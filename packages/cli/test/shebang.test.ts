import { expect, test } from 'vitest';
import { createShebang } from '../src/build/shebang.js';

test.each([
  ['/usr/bin/env node', 'node'],
  ['/usr/bin/env -S node --expose-gc', '-S node --expose-gc'],
  ['/usr/bin/env -Snode --expose-gc\r', '-S node --expose-gc'],
  ['/usr/bin/env --split-string=node --', '-S node --'],
  ['/usr/bin/env node --no-warnings', '-S node --no-warnings'],
  [' /opt/bin/node --stack-size=2000', '-S node --stack-size=2000'],
  ['/usr/bin/env -S TZ=UTC node --title "a  b"', '-S TZ=UTC node --title "a  b"'],
  ['/usr/bin/env -S node -r dotenv/config --import tsx', '-S node -r dotenv/config'],
  ['/usr/bin/env -S node --import ./tsx/setup.js', '-S node --import ./tsx/setup.js'],
  ['/usr/bin/env -S node --loader=ts-node/esm --expose-gc', '-S node --expose-gc'],
  ['/usr/bin/env -S node --experimental-strip-types', 'node'],
  ['/usr/bin/env -S NODE_OPTIONS="--import tsx" node', 'node'],
  [
    "/usr/bin/env -S NODE_OPTIONS='--import=tsx --no-warnings' node",
    '-S NODE_OPTIONS="--no-warnings" node',
  ],
  ['/usr/bin/env -S npx -y tsx --tsconfig a.json --expose-gc', '-S node --expose-gc'],
  ['/usr/bin/env -S tsx watch', 'node'],
  ['/usr/bin/env -S npx zeroarg run --flow', 'node'],
  ['/usr/bin/env -S deno run --allow-read', 'node'],
])('#!%s', (line, expected) => {
  expect(createShebang(`#!${line}\nmain();`)).toBe(`#!/usr/bin/env ${expected}`);
});

test('only the first line is a shebang', () => {
  expect(createShebang('`\n#!/usr/bin/env -S node --x\n`')).toBe('#!/usr/bin/env node');
});
