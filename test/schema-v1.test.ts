// The programs in schema-v1 were compiled once, and every later runtime must run them as they are.
import { describe, expect, test } from 'vitest';
import { project } from './support/project.js';

describe.each([
  ['the installed runtime', (name) => `node ${name}`],
  ['zeroarg run', (name) => `zeroarg run ${name}`],
])('on %s', (_, start) => {
  const run = (name, line) => {
    const made = project({ 'c.json': '{ "owner": "me" }' });
    made.copy('test/schema-v1');
    return made.run(`${start(name)} ${line}`, { env: { PIN: '7' } });
  };

  test.each([
    // Columns: name, argv, result.
    [
      'values.mjs',
      'a 1 2 --id 9007199254740993 --when 2026-03-04 --site a://b --match ^a --level high --unit 1px --key 007 --map --tag a --define k=1 -vv --extra x',
      {
        first: 'a',
        at: [1, 2],
        num: 3,
        id: '9007199254740993',
        when: '2026-03-04T00:00:00.000Z',
        site: 'a://b',
        match: '/^a/',
        level: 2,
        unit: '1px',
        key: '007',
        map: true,
        tag: ['a'],
        define: { k: [1] },
        verbose: 2,
        pin: 7,
        extra: 'x',
      },
    ],
    ['values.mjs', 'a --no-tag -n5', { first: 'a', num: 5, tag: false, pin: 7 }],
    [
      'commands.mjs',
      'cp a --to disk --path p --db.host h',
      { files: ['a'], to: 'disk', path: 'p', db: { host: 'h' }, config: 'none.json', owner: null },
    ],
    [
      'commands.mjs',
      '--config c.json copy a --to cloud',
      { files: ['a'], to: 'cloud', config: 'c.json', owner: 'me' },
    ],
    ['commands.mjs', 'remote add a b', ['a', 'b']],
    ['classic.cjs', 'run 1 2 3 4', 10],
  ])('%s %s', (name, argv, result) => {
    expect(JSON.parse(run(name, argv).output)).toEqual(result);
  });

  test.each([
    ['values.mjs', 'a -n 10', 2, 'at most 9'],
    ['values.mjs', 'a --old', 2, '--old requires --key'],
    ['values.mjs', 'a --old --key k', 0, '--old is deprecated: Use --num'],
    ['values.mjs', '--help', 0, '-n, --num <integer>'],
    ['values.mjs', '--version', 0, '1.0.0'],
    ['commands.mjs', 'remote', 0, 'listed'],
    ['commands.mjs', '', 2, 'copy, cp  Copy 漢字'],
    ['commands.mjs', 'cp a --to cloud --path p', 2, '--path cannot be used with --to'],
  ])('%s %s', (name, argv, status, text) => {
    expect(run(name, argv)).toMatchObject({ status, output: expect.stringContaining(text) });
  });
});
