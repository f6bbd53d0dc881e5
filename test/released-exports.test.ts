// Every import path and every export of release 2.0.0 must remain. Later releases may add more.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, RUNTIME_TARBALL } from './support/folders.js';
import { project, tsconfig } from './support/project.js';

const SHARED_TYPES = [
  'Backend',
  'KnownOptions',
  'OptionSyntax',
  'Token',
  'UsageError',
  'WordParser',
];

/** What both packages export, by subpath. A class is a value and a type. */
const RUNTIME = {
  '': {
    values: ['default', 'zeroarg', 'standaloneBackend', 'UsageError'],
    types: [...SHARED_TYPES, 'Output', 'Settings'],
  },
  '/core': {
    values: ['parser', 'standaloneBackend', 'UsageError'],
    types: [...SHARED_TYPES, 'Parsed<() => () => void>', 'Parser<never>', 'ParserSettings'],
  },
  '/declargs': {
    values: ['default', 'CliError', 'ConfigError'],
    types: [
      'CliError',
      'ConfigError',
      'DeclargsConfig<{}>',
      'DeclargsParser<{}>',
      'OptionConfig',
      "OptionConfig<'a'>",
      'ParsedOptions<{}>',
    ],
  },
  '/yargs': { values: ['yargsBackend'], types: ['YargsConfiguration', 'YargsHints'] },
};
const PLUGIN = { values: ['default'], types: ['Options'] };
const TOOLS = {
  '/esbuild': PLUGIN,
  '/vite': PLUGIN,
  '/rollup': PLUGIN,
  '/rolldown': PLUGIN,
  '/webpack': PLUGIN,
  '/rspack': PLUGIN,
  '/transformer': { values: ['default'], types: [] },
};

const entriesOf = (name, subpaths) =>
  Object.entries(subpaths).map(([subpath, names]) => ({ path: name + subpath, ...names }));
const ENTRIES = [
  ...entriesOf('zeroarg', { ...RUNTIME, ...TOOLS }),
  ...entriesOf('@zeroarg/runtime', RUNTIME),
];

function projectWithBothPackages(files) {
  const made = project(files);
  mkdirSync(join(made.folder, 'node_modules/@zeroarg/runtime'), { recursive: true });
  made.ok(`tar -xzf '${RUNTIME_TARBALL}' -C node_modules/@zeroarg/runtime --strip-components=1`);
  return made;
}

test('every value can be imported and required', () => {
  const { run } = projectWithBothPackages({
    'main.js': `
      import { createRequire } from 'node:module';
      const require = createRequire(import.meta.url);
      for (const { path, values } of ${JSON.stringify(ENTRIES)}) {
        const [imported, required] = [await import(path), require(path)];
        for (const name of values) {
          if (!imported[name]) console.log('import', path, 'lacks', name);
          if (!required[name]) console.log('require', path, 'lacks', name);
        }
        if (values.includes('default') && typeof required !== 'function')
          console.log('require', path, 'does not give the default function');
      }
      console.log(
        require('zeroarg/package.json').name,
        require('@zeroarg/runtime/package.json').name,
      );`,
  });
  expect(run('node main.js')).toMatchObject({ status: 0, output: 'zeroarg @zeroarg/runtime\n' });
});

test('every value and type is declared, for ES modules and for CommonJS', () => {
  const useAll = (importLine) =>
    ENTRIES.flatMap(({ path, values, types }, index) => [
      importLine(`entry${index}`, path),
      ...values.map((name) => `entry${index}.${name};`),
      ...types.map((type) => `null as unknown as entry${index}.${type};`),
    ]).join('\n');
  const { run } = projectWithBothPackages({
    'a.mts': useAll((name, path) => `import * as ${name} from '${path}';`),
    'b.cts': useAll((name, path) => `import ${name} = require('${path}');`),
    'tsconfig.json': tsconfig({ module: 'node16', types: [], noEmit: true }),
  });
  expect(run(`node ${ROOT}/node_modules/typescript/bin/tsc`)).toMatchObject({
    status: 0,
    output: '',
  });
});
