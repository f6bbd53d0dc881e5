// A config's key that is both an option and a subcommand. The runtime and the JSON Schema must agree.
import { join } from 'node:path';
import { Ajv } from 'ajv';
import { expect, test } from 'vitest';
import { folderWith, program, schemaOf } from '../../../test/support/program.js';
import { configSchema } from '../src/describe/json-schema/config.js';

const BOOKMARKS = `
  zeroarg((globals: { /** @config */ config?: string }) => ({
    list(options: { tag?: string }) {},
    tag: { rename(options: { dryRun?: boolean }) {} },
  }));`;

test.each([
  // config, then the options of `tag rename` and of `list`
  [{ tag: { rename: { dryRun: true } } }, { dryRun: true }, {}],
  [{ 'tag.rename.dryRun': true }, { dryRun: true }, {}],
  [{ tag: 'news' }, {}, { tag: 'news' }],
])('%j', async (config, ofRename, ofList) => {
  const file = join(folderWith({ 'c.json': JSON.stringify(config) }), 'c.json');
  const bookmarks = program(BOOKMARKS);
  expect(await bookmarks.args(['tag', 'rename', '--config', file])).toEqual([ofRename]);
  expect(await bookmarks.args(['list', '--config', file])).toEqual([ofList]);
  const validate = new Ajv({ strict: true }).compile(configSchema(schemaOf(BOOKMARKS)));
  expect(validate(config)).toBe(true);
  expect(validate({ tag: { renam: {} } })).toBe(false);
});
