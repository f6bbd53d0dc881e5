// Values come back from a command line that is written in the forms that the tags allow.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { program } from '../../../test/support/program.js';
import { runs, timeout } from '../../../test/support/property.js';

const word = fc
  .stringMatching(/^[a-z./=é][\w./= é]{0,5}$/)
  .filter((text) => !/^(true|false)$/.test(text));
const anyWord = fc.oneof(fc.string(), fc.constantFrom('--', '--help', '-h', '--alpha', '-10'));
const list = (item) => fc.array(item, { minLength: 1, maxLength: 3 });
const upper = (key) => key[0].toUpperCase();

/** For a key: its tags and type, and values with the words that give them. */
const KINDS = [
  (key) => ['@greedy', 'string[]', list(word).map((all) => [all, [`--${key}`, ...all]])],
  (key) => [
    `@greedy @alias ${upper(key)}`,
    'boolean | string',
    fc.oneof(
      fc.constant([true, [`--${key}`]]),
      word.map((text) => [text, [`--${key}`, text]]),
      word
        .filter((text) => text[0] !== '=' && !text.includes(' '))
        .map((text) => [text, [`-${upper(key)}${text}`]]),
    ),
  ],
  (key) => ['@greedy', 'boolean', fc.boolean().map((on) => [on, [`--${key}`, String(on)]])],
  (key) => [
    '@separator ,',
    'number[]',
    list(fc.integer()).map((all) => [all, [`--${key}=${all}`]]),
  ],
  (key) => [
    '@greedy @separator ;',
    'string[]',
    list(list(word)).map((all) => [all.flat(), [`--${key}`, ...all.map((each) => each.join(';'))]]),
  ],
  (key) => [`@alias -${key}s`, 'string', word.map((text) => [text, [`-${key}s`, text]])],
  (key) => [`@negation un${key}`, 'boolean', fc.constant([false, [`--${key}`, `--un${key}`]])],
  (key) => [
    `@rename ${key}Dir @placeholder DIR`,
    'string',
    anyWord.map((text) => [text, [`--${key}Dir=${text}`]]),
  ],
];
const FIXED = [
  ['n', '@alias -NUM', 'number', fc.nat().map((count) => [count, [`-${count}`]])],
  [
    'rest',
    '@unknown',
    'string[]',
    list(fc.constantFrom('--zz', '--zz=1', '-z')).map((all) => [all, all]),
  ],
];

const options = fc
  .tuple(fc.array(fc.constantFrom(...KINDS), { minLength: 1, maxLength: 4 }), fc.subarray(FIXED))
  .map(([kinds, fixed]) => [
    ...kinds.map((kind, index) => {
      const key = ['alpha', 'beta', 'gamma', 'delta'][index];
      return [key, ...kind(key)];
    }),
    ...fixed,
  ]);

const programs = fc.tuple(options, fc.boolean()).chain(([all, passes]) => {
  const members = all.map(([key, tags, type]) => `/** ${tags} */ ${key}?: ${type};`).join('\n');
  const uses = fc
    .shuffledSubarray(all)
    .chain((some) =>
      fc.tuple(...some.map(([key, , , samples]) => samples.map((sample) => [key, ...sample]))),
    );
  return fc.record({
    passes: fc.constant(passes),
    source: fc.constant(
      passes
        ? `
          zeroarg(
            () =>
              (
                script: string,
                /** @passthrough */ args: string[],
                o: { end?: boolean; ${members} },
              ) => {},
          );`
        : `zeroarg(() => (script: string, o: { end?: boolean; '--': string[]; ${members} }) => {});`,
    ),
    samples: fc.array(fc.tuple(uses, word, fc.array(anyWord, { maxLength: 4 })), { minLength: 8 }),
  });
});

test('through the real compiler', { timeout, tags: 'slow' }, async () => {
  await fc.assert(
    fc.asyncProperty(programs, async ({ source, passes, samples }) => {
      const cli = program(source);
      for (const [uses, script, tail] of samples) {
        const expected = {
          ...Object.fromEntries(uses.map(([key, value]) => [key, value])),
          end: true,
        };
        // A flag ends the last greedy option.
        const line = [
          ...uses.flatMap(([, , words]) => words),
          '--end',
          script,
          ...(passes ? [] : ['--']),
          ...tail,
        ];
        expect(await cli.args(line)).toEqual(
          passes ? [script, tail, expected] : [script, { ...expected, '--': tail }],
        );
      }
    }),
    runs(40),
  );
});
