// The `parse` setting with the real validators.
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { BACKENDS, live } from '../../../test/support/live.js';
import { execute, folderWith, fullRuntime } from '../../../test/support/program.js';

const from = (name) => JSON.stringify(fileURLToPath(import.meta.resolve(name)));
const ZOD = `import { z } from ${from('zod')};`;
const VALIBOT = `import * as v from ${from('valibot')};`;
const config = (data) => `--config ${folderWith({ 'c.json': JSON.stringify(data) })}/c.json`;

describe.each(BACKENDS)(
  'a boolean whose schema accepts anything, with %s',
  (_, imports, backend) => {
    describe.each([
      'z.coerce.boolean()',
      'z.coerce.boolean().optional()',
      'v.pipe(v.unknown(), v.transform(Boolean))',
    ])('%s', (schema) => {
      const cli = live(`${imports} ${ZOD} ${VALIBOT}
      zeroarg(() => (file: string, o: { /** @env DRY */ dry?: boolean; /** @config */ config?: string }) => {},
        { ${backend} parse: { dry: ${schema} } });`);

      test.each([
        ['f --dry=false', false],
        ['f --dry false', false],
        ['--dry no f', false],
        ['f --no-dry', false],
        ['f --dry', true],
        ['--dry -- f', true],
        ['--dry f', true],
        ['--dry true f', true],
        ['f --dry=maybe', true],
        ['f --dry maybe', true],
        ['f', false, { DRY: '0' }],
        [`f ${config({ dry: false })}`, false],
        [`f ${config({ dry: 'off' })}`, false],
        [`f ${config({ dry: 0 })}`, false],
        [`f ${config({ dry: 5 })}`, true],
      ])('case %#', async (line, dry, env = {}) => {
        expect(await cli.args(line, { env })).toMatchObject(['f', { dry }]);
      });
    });
  },
);

describe('a boolean whose schema accepts anything', () => {
  const cli = live(`${ZOD}
    zeroarg((g: { dry?: boolean }) => ({
      set(on: boolean, o: { each?: boolean[]; keep?: boolean; text?: boolean }) {},
    }), { parse: { dry: z.coerce.boolean(), on: z.coerce.boolean(), each: z.coerce.boolean(),
      keep: z.coerce.boolean().transform((value) => !value),
      text: z.preprocess((word) => word === 'true' || word === 'y', z.boolean()) } });`);

  test('may be a global option, an argument or an item', async () => {
    expect(await cli.run('--dry set false --each no --each 1 --keep false')).toMatchObject({
      globals: { dry: true },
      args: [false, { each: [false, true], keep: true }],
    });
  });

  test.each([
    ['--text', true],
    ['--text true', true],
    ['--text y', true],
    ['--text false', false],
  ])('still gets text if it only understands text: %s', async (line, text) => {
    expect(await cli.args(`set on ${line}`)).toEqual([true, { text }]);
  });

  test('is corrected in a schema that stored it as text', async () => {
    const { module } = await cli.loaded();
    const words = [{ accepts: [{ kind: 'string', parser: 'dry' }], expected: 'text' }];
    const params = [{ key: 'dry', name: '--dry', label: '', spellings: ['--dry'], words }];
    const schema = { version: 2, name: 'tool', usage: '', parsers: ['dry'], options: { params } };
    const parse = { dry: module.call[1].parse.dry };
    const { args } = await execute(fullRuntime, schema, '--dry=false', { parse });
    expect(args).toEqual([{ dry: false }]);
  });
});

describe.each([
  ['zod', ZOD, 'z.string().transform(find)'],
  ['zod 3', `import { z } from ${from('zod/v3')};`, 'z.string().transform(find)'],
  ['zod/mini', `import * as z from ${from('zod/mini')};`, 'z.pipe(z.string(), z.transform(find))'],
  ['valibot', VALIBOT, 'v.pipeAsync(v.string(), v.transformAsync(find))'],
])('an async schema of %s', (_, imports, schema) => {
  const cli = live(`${imports}
    export const seen: string[] = [];
    async function find(name: string) {
      seen.push(name);
      if (name === 'nobody') throw new Error('no such user');
      return name.toUpperCase();
    }
    zeroarg(() => (user: string) => {}, { parse: { user: ${schema} } });`);

  test('runs once, and its rejection is a usage error', async () => {
    expect(await cli.args('ann')).toEqual(['ANN']);
    expect(await cli.error('nobody')).toBe("invalid value 'nobody' for <user>; no such user");
    expect((await cli.loaded()).module.seen).toEqual(['ann', 'nobody']);
  });
});

describe.each([
  ['zod', ZOD],
  ['zod 3', `import { z } from ${from('zod/v3')};`],
  ['valibot', `import * as z from ${from('valibot')};`],
])('a failed union of %s', (name, imports) => {
  const cli = live(`${imports}
    const Query = z.union([
      z.object({ term: z.string() }),
      z.object({ range: z.object({ gte: z.number() }) }),
      z.object({ kind: z.literal('a'), size: z.number() }),
      z.object({ kind: z.literal('b'), name: z.string() }),
    ]);
    zeroarg(() => (o: { query?: object }) => {}, { parse: { query: z.object({ q: Query }) } });`);
  const keys = async (q) =>
    (await cli.error(['--query', JSON.stringify({ q })])).match(/q\.[\w.]+(?=:)/g);

  test('names the key of the closest member', async () => {
    expect(await keys({ range: { gte: 'x' } })).toEqual(['q.range.gte']);
    expect(await keys({ range: 5 })).toEqual(['q.range']);
    expect(await keys({ kind: 'b', name: 1 })).toEqual(['q.name']);
  });

  test.skipIf(name === 'valibot')(
    'names each member that is as close, but not one of another kind',
    async () => {
      expect(await keys({ kind: 'b' })).toEqual(['q.term', 'q.range', 'q.name']);
    },
  );
});
