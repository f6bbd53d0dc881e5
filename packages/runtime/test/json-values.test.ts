// JSON values, for the types that plain arguments cannot express.
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import {
  compile,
  folderWith,
  program,
  schemaOf,
  withOptions,
} from '../../../test/support/program.js';
import { yargsBackend } from '../src/entries/yargs.js';

const STEP = 'interface Step { run: string; at?: Date; steps?: Step[] }';
const withParameters = (parameters, before = STEP, settings?) =>
  program(`${before}\nzeroarg(() => (${parameters}) => {});`, settings);
const fileWith = (text) => join(folderWith({ file: text }), 'file');

describe('a positional', () => {
  const cli = withParameters('steps: Step[]');

  test('is one word, converted in depth', async () => {
    expect(await cli.args(['[{"run":"a","steps":[{"run":"b","at":"2026-01-02"}]}]'])).toEqual([
      [{ run: 'a', steps: [{ run: 'b', at: new Date('2026-01-02') }] }],
    ]);
  });

  test.each([
    ['[{"run":"a"},{"run":1}]', "invalid value '1' for steps[1].run in <steps>; expected text"],
    ['[{"run":"a","steps":[{}]}]', 'missing required steps[0].steps[0].run in <steps>'],
    ['[{"rnu":"a"}]', "unknown key steps[0].rnu in <steps>; tip: did you mean 'run'?"],
    ['[{"run":"a","__proto__":{}}]', 'unknown key steps[0].__proto__ in <steps>'],
    ['[{"run":null}]', "invalid value 'null' for steps[0].run in <steps>; expected text"],
    ['{"run":"a"}', "invalid value '{...}' for steps in <steps>; expected an array"],
    ['[{run:1}]', 'invalid value for <steps>; it is not JSON: expected a key in double quotes'],
    ['a', "invalid value 'a' for <steps>; expected JSON: one word, @FILE, or - for stdin"],
    ['', "invalid value '' for <steps>; expected JSON: one word, @FILE, or - for stdin"],
    ['['.repeat(101), 'invalid value for <steps>; it is not JSON: nested more than 100 deep'],
  ])('rejects %s', async (word, message) => {
    expect(await cli.error([word])).toBe(message);
  });

  test('comes from a file or from stdin', async () => {
    const steps = [[{ run: 'a' }]];
    expect(await cli.args([`@${fileWith('\ufeff[{"run":"a"}] // one')}`])).toEqual(steps);
    expect(await cli.args('-', { stdin: '[{"run":"a"}]' })).toEqual(steps);
    expect(await cli.error('@gone')).toBe("cannot read 'gone' for <steps>: no such file");
    expect(await cli.error('-', { stdin: '' })).toContain('stdin for <steps>, line 1: it is empty');
    expect(await cli.error('-', { stdin: '[\n{' })).toContain('stdin for <steps>, line 2');
    expect(await cli.error('-', { stdin: ' '.repeat(11 << 20) })).toContain('over 10 MB');
    expect(await cli.error('@/dev/zero')).toContain('over 10 MB');
  });

  test('shows its outline in help', async () => {
    expect((await cli.help()).replace(/\s+/g, ' ')).toContain(
      '<steps> [json] [shape: [{"run": string, "at"?: date, "steps"?: [...]}, ...]]',
    );
  });
});

test('stdin is read for one value only', async () => {
  const stdin = '[]';
  expect(await withParameters('a: Step[], b: Step[]').error('- -', { stdin })).toBe(
    '<a> and <b> cannot both read stdin',
  );
  expect(await withParameters('...a: Step[][]').error('- -', { stdin })).toBe(
    '<a> cannot read stdin twice',
  );
});

test.each([
  // Columns: type, json, value, invalid json.
  ['number[][]', '[[0,0],[1]]', [[0, 0], [1]], '[1]'],
  ['object', '{"a":[1]}', { a: [1] }, '1'],
  [
    'Set<{ a: bigint }>',
    '[{"a":12345678901234567890}]',
    new Set([{ a: 12345678901234567890n }]),
    '[{"a":1.5}]',
  ],
  [
    'Map<number, { a: URL }>',
    '{"1":{"a":"a:b"}}',
    new Map([[1, { a: new URL('a:b') }]]),
    '{"x":{"a":"a:b"}}',
  ],
  ['Record<string, { a: boolean }>', '{"k":{"a":true}}', { k: { a: true } }, '{"k":{"a":1}}'],
  ['[string, { a: 1 }]', '["x",{"a":1}]', ['x', { a: 1 }], '["x"]'],
  ['[string, number?]', '["x"]', ['x'], '["x",1,2]'],
  ['[{ a: number }, ...{ a: number }[]]', '[{"a":1}]', [{ a: 1 }], '[]'],
  ['{ n: number }[]', '[{"n":1e3}]', [{ n: 1000 }], '[{"n":"5"}]'],
  ['{ n: number | null }[]', '[{"n":null}]', [{ n: null }], '[{"n":9007199254740993}]'],
  ["{ c: 'a' | 1 }[]", '[{"c":1}]', [{ c: 1 }], '[{"c":"1"}]'],
  [
    '{ a: string; [key: string]: string }[]',
    '[{"a":"","b":""}]',
    [{ a: '', b: '' }],
    '[{"a":"","b":1}]',
  ],
  ['{ a: unknown; done?: () => void }[]', '[{"a":[null]}]', [{ a: [null] }], '[{"a":1,"done":1}]'],
  ['{ /** @minimum 1 */ a: number[] }[]', '[{"a":[1]}]', [{ a: [1] }], '[{"a":[0]}]'],
  ['{ /** @maxItems 1 */ a: number[] }[]', '[{"a":[1]}]', [{ a: [1] }], '[{"a":[1,2]}]'],
  ['number | { a: 1 }', '5', 5, '{"a":2}'],
  [
    '[number, number][]',
    '[[0,0],[1,2]]',
    [
      [0, 0],
      [1, 2],
    ],
    '[[0]]',
  ],
  ['Record<string, string>', '{"a":"x=y"}', { a: 'x=y' }, '{"a":1}'],
  ['Nested[]', '[1,[2,[3]]]', [1, [2, [3]]], '[1,["x"]]'],
])('%s', async (type, json, value, invalidJson) => {
  const cli = withParameters(`x: ${type}, end: 'end'`, 'type Nested = number | Nested[];');
  expect(await cli.args([json, 'end'])).toEqual([value, 'end']);
  expect(await cli.error([invalidJson, 'end'])).toMatch(/^(invalid value|unknown key)/);
});

test('types that take plain arguments still take them', async () => {
  expect(await withParameters('p: [number, number][]').args('0 0 1 2')).toEqual([
    [
      [0, 0],
      [1, 2],
    ],
  ]);
  expect(await withParameters('r: Record<string, string>').args('@a=b')).toEqual([{ '@a': 'b' }]);
  expect(await withParameters('a: string | Step[]').args('[]')).toEqual(['[]']);
  expect(await withParameters('a: string[]').args('[] @x -')).toEqual([['[]', '@x', '-']]);
});

test('a recursive type of data is JSON, or else text', async () => {
  const cli = withParameters(
    'a: Json',
    'type Json = string | number | null | Json[] | { [key: string]: Json };',
  );
  for (const [word, value] of [
    ['{"a":[1]}', { a: [1] }],
    ['5', 5],
    ['"5"', '5'],
    ['x', 'x'],
  ])
    expect(await cli.args([word])).toEqual([value]);
  expect(await cli.args('-', { stdin: '[null]' })).toEqual([[null]]);
  expect(await cli.error(['{"a":[true]}'])).toContain('a.a[0]');
  expect(await cli.error(['{a}'])).toContain('not JSON');
});

test('a recursive options type may also be passed as one JSON argument', async () => {
  const cli = withParameters('step: Step');
  expect(await cli.args('--run a')).toEqual([{ run: 'a' }]);
  expect(await cli.args(['{"run":"a","steps":[]}'])).toEqual([{ run: 'a', steps: [] }]);
  expect(await cli.error(['{"run":1}'])).toContain('step.run in <step>');
  expect(await cli.error('')).toBe('missing required --run');
});

test('a list beside a scalar, and a list of lists, take an item or an array', async () => {
  const cli = withOptions('{ also?: false | Step[]; rows?: number[][] }', STEP);
  expect(await cli.args('--no-also')).toEqual([{ also: false }]);
  expect(await cli.args(`--also '{"run":"a"}' --also '[{"run":"b"}]'`)).toEqual([
    { also: [{ run: 'a' }, { run: 'b' }] },
  ]);
  expect(await cli.args('--rows 1 --rows [2,3] --rows [[4],[]]')).toEqual([
    { rows: [[1], [2, 3], [4], []] },
  ]);
});

test('an error in a union of objects is reported for the member that was meant', async () => {
  const cli = withParameters("x: ({ k: 'a'; n: number } | { k: 'b'; s: string })[]");
  expect(await cli.error(['[{"s":1,"k":"b"}]'])).toContain('x[0].s in <x>; expected text');
  expect(await cli.error(['[{"k":"c"}]'])).toContain('x[0].k in <x>; expected a, or b');
});

test('members of a union that share a deep value check it once', async () => {
  const cli = withParameters('x: T[]', 'type T = { c?: T; d: string[] } | { c?: T; d: number[] };');
  const word = `[${'{"c":'.repeat(60)}{"d":[1]}${',"d":[1]}'.repeat(60)}]`;
  expect(await cli.args([word])).toEqual([JSON.parse(word)]);
});

test('@stdin makes an object or a list a JSON value that a pipe can give', async () => {
  const stdin = '{"run":"a"}';
  expect(await withParameters('/** @stdin */ step: Step').args('', { stdin })).toEqual([
    { run: 'a' },
  ]);
  expect(await withParameters('/** @stdin */ n: number[]').args('', { stdin: '[1]' })).toEqual([
    [1],
  ]);
  expect(await withParameters('/** @stdin */ step: Step').error('', { stdin: '@file' })).toContain(
    'line 1',
  );
});

test('parsers apply inside a JSON value', async () => {
  const parse = {
    async Seconds(word) {
      if (!word.endsWith('s')) throw new Error('no unit');
      return parseInt(word);
    },
  };
  const cli = program(
    `
      type Seconds = number;
      zeroarg(() => (jobs: { waits: Seconds[]; tries: number[] }[]) => {}, {
        parse: { Seconds: async (word: string) => 1 },
      });`,
    { parse },
  );
  expect(await cli.args(['[{"waits":["5s"],"tries":[2]}]'])).toEqual([
    [{ waits: [5], tries: [2] }],
  ]);
  expect(await cli.error(['[{"waits":["5"],"tries":[]}]'])).toContain(
    'jobs[0].waits[0] in <jobs>; no unit',
  );
});

test('a secret stays out of errors', async () => {
  const cli = withParameters('x: { /** @secret */ key: number }[]');
  expect(await cli.error(['[{"key":"hunter2"}]'])).not.toContain('hunter2');
  expect(await cli.error(['[{"key":"hunter2"'])).not.toContain('hunter2');
});

test('@json makes any type a JSON value', async () => {
  const cli = withParameters(`
    /** @json */ a: unknown,
    /** @json */ b: { n?: number },
    o: {
      /** @json */ s?: string;
      /** @json @maximum 5 */ l?: number[];
    }`);
  expect(await cli.args(['null', '{}', '-s', '"x"', '-l', '[1,2]', '-l', '3'])).toEqual([
    null,
    {},
    { s: 'x', l: [1, 2, 3] },
  ]);
  expect(await cli.error(['1', '{}', '-l', '[1,6]'])).toContain('l[1] in -l; expected at most 5');
  expect(compile('zeroarg(() => (o: { /** @json */ f?: () => void }) => {});').report).toContain(
    'a function',
  );
});

describe.each([
  ['the default backend', {}],
  ['the yargs dialect', { backend: yargsBackend() }],
])('an option, on %s', (_, settings) => {
  const cli = withOptions(
    `
      {
        /** @env ALSO */ also?: Step[];
        tree?: Step;
        mixed?: (string | Step)[];
        /** @config */ config?: string;
      }`,
    STEP,
    settings,
  );
  const [a, b] = [{ run: 'a' }, { run: 'b' }];

  test('takes an item or an array at each use', async () => {
    const line = ['--also', '{"run":"a"}', '--also=[{"run":"b"}]'];
    expect(await cli.args(line)).toEqual([{ also: [a, b] }]);
    expect(await cli.error([...line, '--also', '{}'])).toContain('also[2].run in --also');
  });

  test('is JSON where its type is recursive', async () => {
    expect(await cli.args(['--tree.run', 'a', '--tree.steps', '{"run":"b"}'])).toEqual([
      { tree: { ...a, steps: [b] } },
    ]);
  });

  test('comes from a variable or a config file', async () => {
    expect(await cli.args('', { env: { ALSO: '[{"run":"a"}]' } })).toEqual([{ also: [a] }]);
    const data = { also: [a], mixed: ['x', b] };
    expect(await cli.args(['--config', fileWith(JSON.stringify(data))])).toEqual([
      expect.objectContaining(data),
    ]);
    expect(await cli.error(['--config', fileWith('{"also":[{"run":"a"},{"run":1}]}')])).toMatch(
      /for also\[1\]\.run in key 'also' in config file/,
    );
    expect(await cli.error(['--config', fileWith('{"also":["@x"]}')])).toContain('an object');
  });

  test('stays text beside a string', async () => {
    expect(await cli.args(['--mixed', '{"run":"a"}'])).toEqual([{ mixed: ['{"run":"a"}'] }]);
  });
});

test('a default is supplied', async () => {
  const cli = withParameters(`
    o: {
      steps: Step[];
      /** @default {"a":1} */ meta?: object;
      n?: number;
    } = { steps: [{ run: 'a' }] }`);
  expect(await cli.args('-n 1')).toEqual([{ steps: [{ run: 'a' }], meta: { a: 1 }, n: 1 }]);
});

describe('an optional JSON value is left out rather than break the program', () => {
  const many = Array.from({ length: 500 }, (_, index) => `p${index}?: string;`).join('');
  test.each([
    ['a name that is taken', "dryRun?: boolean; 'dry-run'?: Step[]", 'dry-run'],
    ['a negation', 'cache?: boolean; noCache?: Step[]', 'noCache'],
    ['an alias that is taken', '/** @alias n */ steps?: Step[]; n?: number', 'steps'],
    ["another's alias", '/** @alias steps */ n?: number; steps?: Step[]', 'steps'],
    ['a built-in name', 'version?: Step[]', 'version'],
    ['a tag that does not fit', '/** @count */ steps?: Step[]', 'steps'],
    ['a huge type', `big?: { ${many} }[]`, 'big'],
    ['an endless type', 'chain?: Chain[]', 'chain'],
  ])('%s', (_, members, name) => {
    const schema = schemaOf(`${STEP} interface Chain { next: Chain }
      zeroarg(() => (o: { ${members}; other?: Step[] }) => {});`);
    expect(schema.leftOut.map((each) => each.name)).toEqual([name]);
    expect(schema.options.params.at(-1).name).toBe('--other');
  });

  test('it does not take the value of a later argument', async () => {
    const cli = withParameters('steps?: Step[], name?: string');
    expect(await cli.args('x')).toEqual([undefined, 'x']);
    expect(await cli.args(['--steps', '[]'])).toEqual([[]]);
  });

  test('it does not change which member of a union is chosen', async () => {
    expect(await withOptions('{ a: Step[] } | { b?: string }', STEP).args('')).toEqual([{}]);
  });
});
