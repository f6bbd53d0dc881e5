import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { BACKENDS, live } from '../../../test/support/live.js';
import { folderWith, withOptions } from '../../../test/support/program.js';

function workIn(files, inside = '.') {
  const [before, folder] = [process.cwd(), folderWith({ [`${inside}/.keep`]: '', ...files })];
  process.chdir(join(folder, inside));
  onTestFinished(() => process.chdir(before));
  return folder;
}

describe.each(BACKENDS)('with %s', (_, imports, backend) => {
  const cli = live(`
    ${imports}
    import { parse } from 'yaml';
    import * as toml from 'smol-toml';
    zeroarg(
      (g: { /** @config */ config?: string | false; loud?: boolean }) => ({
        serve(o: {
          port?: number;
          name?: string;
          id?: bigint;
          at?: Date;
          extra?: unknown;
          sync?: boolean;
        }) {},
        buildAll(o: {
          port?: number;
          /** @conflicts fast @env SAFE */ safe?: boolean;
          fast?: boolean;
        }) {},
        remote: { add(o: { port?: number }) {}, default(o: { port?: number }) {} },
        sync(o: { port?: number }) {},
      }),
      {
        ${backend}
        configFiles: [
          '~/home.json',
          'tool.json',
          '.toolrc.yaml',
          'package.json#tool',
          'py.toml#tool.x',
        ],
        configFormats: { '.yaml': parse, '.toml': toml.parse },
      },
    );`);
  const options = async (line, env = {}) =>
    (await cli.args(line, { env: { HOME: '/none', ...env } }))[0];
  const port = (n) => `{"port": ${n}}`;

  test.each([
    ['the nearest', { 'tool.json': port(1), 'a/.toolrc.yaml': 'port: 2' }, 2],
    ['the first listed', { 'a/.toolrc.yaml': 'port: 2', 'a/tool.json': port(1) }, 1],
    ['a key of a file', { 'tool.json': port(1), 'a/package.json': `{"tool": ${port(3)}}` }, 3],
    ['a dotted key', { 'py.toml': '[tool.x]\nport = 4\n[other]\na = 1' }, 4],
    ['the next file if one lacks the key', { 'tool.json': port(1), 'a/package.json': '{}' }, 1],
    ['the next file if a folder has the name', { 'tool.json': port(1), 'a/tool.json/x': '' }, 1],
    ['an empty file', { 'tool.json': port(1), 'a/.toolrc.yaml': '# nothing' }, undefined],
    ['a file in UTF-16', { '.toolrc.yaml': Buffer.from('\ufeffport: 5\r\n', 'utf16le') }, 5],
    ['a fixed path last', { 'tool.json': port(1), 'h/home.json': port(6) }, 1],
    ['a fixed path', { 'h/home.json': port(6) }, 6],
  ])('finds %s', async (__, files, expected) => {
    const HOME = join(workIn(files, 'a/b'), 'h');
    expect(await options('serve', { HOME })).toEqual({ port: expected });
  });

  test('--config replaces the search', async () => {
    workIn({
      'tool.json': '{"name": "n"}',
      'x.YAML': 'port: 2',
      'p/package.json': `{"tool": ${port(3)}}`,
    });
    expect(await options('serve --config x.YAML')).toEqual({ port: 2 });
    expect(await options('serve --config p/package.json')).toEqual({ port: 3 });
    expect(await options('serve --no-config')).toEqual({});
  });

  test('a key that names a command holds its own values', async () => {
    workIn({
      '.toolrc.yaml': `buildAll: { port: 2, loud: true }\nport: 1\nserve:\nsync: true
remote: { port: 3, add.port: 4, default: { port: 5 } }`,
    });
    expect(await cli.run('build-all')).toMatchObject({
      args: [{ port: 2 }],
      globals: { loud: true },
    });
    expect(await cli.run('serve')).toMatchObject({ args: [{ port: 1, sync: true }], globals: {} });
    expect(await options('remote add')).toEqual({ port: 4 });
    expect(await options('remote')).toEqual({ port: 5 });
    expect(await options('build-all --port 9')).toEqual({ port: 9 });
  });

  test('a value from a higher-precedence source overrides the option that it conflicts with', async () => {
    workIn({
      'tool.json': '{"fast": true}',
      'own.json': '{"fast": true, "build-all": {"safe": true}}',
      'both.json': '{"fast": true, "safe": true}',
    });
    expect(await options('build-all --safe')).toEqual({ safe: true });
    expect(await options('build-all --no-safe')).toEqual({ safe: false, fast: true });
    expect(await options('build-all', { SAFE: '1' })).toEqual({ safe: true });
    expect(await options('build-all --fast', { SAFE: '1' })).toEqual({ fast: true });
    expect(await options('build-all --config own.json')).toEqual({ safe: true });
    expect(await cli.error('build-all --config both.json')).toContain('cannot be used with');
    expect(await cli.error('build-all --fast --safe')).toBe('--safe cannot be used with --fast');
  });

  const YAML = "config file '../.toolrc.yaml'";
  test.each([
    ['serve: { port: x }', `invalid value 'x' for key 'serve.port' in ${YAML}; expected a number`],
    ['build-all: { name: n }', `unknown key 'build-all.name' in ${YAML}`],
    ['serv: {}', `unknown key 'serv' in ${YAML}; tip: did you mean 'serve'?`],
    ['serve: 1', `invalid value for key 'serve' in ${YAML}; expected an object`],
    ['name: 1.10', `invalid value '1.1' for key 'name' in ${YAML}; expected text`],
    ['id: 9007199254740993', `for key 'id' in ${YAML}`],
    ['port: 1\nport: 2', `cannot read ${YAML}, line 2: Map keys must be unique`],
    ['extra: &a [*a]', `cannot read ${YAML}: nested more than 100 deep`],
    ['name:\u00a0n\nport: 1', 'tip: line 1 has a no-break space'],
    ['just text', `${YAML} must hold an object`],
  ])('rejects %s', async (content, message) => {
    workIn({ '.toolrc.yaml': content }, 'a');
    expect(await cli.error('serve')).toContain(message);
  });

  test('help lists the files without reading them', async () => {
    workIn({ 'tool.json': '{' });
    expect(await cli.help('serve')).toMatch(
      /Config files:[^]*package.json +In this folder .* key 'tool'/,
    );
  });
});

test('a reader runs once, and its message is withheld where it may quote a secret', async () => {
  const cli = live(`export const texts: string[] = [];
    zeroarg(() => (o: { /** @secret */ token?: string }) => {}, {
      configFiles: ['rc'], parse: { token: async (word) => word },
      configFormats: { rc: (text) => (texts.push(text), JSON.parse(text)) },
    });`);
  workIn({ rc: '{"token": "t"}' });
  expect(await cli.args('')).toEqual([{ token: 't' }]);
  expect((await cli.loaded()).module.texts).toHaveLength(1);
  workIn({ rc: '{"token": hunter2}' });
  expect(await cli.error('')).toBe("cannot read config file 'rc': it is not valid in its format");
});

test('a value that was overridden by a conflict does not override others', async () => {
  const cli = withOptions(`
    {
      /** @conflicts b */ a?: string;
      /** @env B @conflicts c */ b?: string;
      c?: string;
      /** @config */ config?: string;
    }`);
  workIn({ 'c.json': '{"c": "3"}' });
  expect(await cli.args('-a 1 --config c.json', { env: { B: '2' } })).toEqual([
    { a: '1', c: '3', config: 'c.json' },
  ]);
});

describe('a config', () => {
  const withConfig = (functions, data, globals = '') => {
    workIn({ 'c.json': JSON.stringify(data) });
    return live(`zeroarg((${globals}) => (${functions}), { configFiles: ['c.json'] });`);
  };

  test.each(['default', 'serve'])(
    'gives a default command with an alias its section %s',
    async (key) => {
      const cli = withConfig(
        `
          {
            /** @alias serve */ default: (o: { port?: number }) => {},
            build(o: { port?: number }) {},
          }`,
        { [key]: { port: 1 } },
      );
      expect([await cli.args(''), await cli.args('serve')]).toEqual([[{ port: 1 }], [{ port: 1 }]]);
      expect(await cli.args('build')).toEqual([{}]);
    },
  );

  test("gives a key in a command's section to that command, though a global option has it too", async () => {
    const cli = withConfig(
      '{ commit(o: { force?: boolean }) {} }',
      { commit: { force: true } },
      'g: { force?: boolean }',
    );
    expect(await cli.run('commit')).toMatchObject({ args: [{ force: true }], globals: {} });
  });

  test.each([
    { 'define.a': '1', define: { b: '2' } },
    { define: { b: '2' }, 'define.a': '1' },
  ])('keeps every entry of %j', async (data) => {
    const cli = withConfig('(o: { define?: Record<string, string> }) => {}', data);
    expect(await cli.args('')).toEqual([{ define: { a: '1', b: '2' } }]);
  });
});

test('the error for a YAML file without a reader says that it was read as JSON', async () => {
  workIn({ 'c.yml': 'port: 1' });
  const cli = withOptions('{ /** @config */ config?: string; port?: number }');
  expect(await cli.error('--config c.yml')).toContain('reads files with that extension as JSON');
});
