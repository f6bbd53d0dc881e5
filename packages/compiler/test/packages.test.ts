// Option types from real packages, unedited.
import { expect, test } from 'vitest';
import { program } from '../../../test/support/program.js';

test.each([
  // Columns: type, argv, options, comment.
  [
    "import('esbuild').BuildOptions",
    '--bundle --format esm --sourcemap=inline --define a=1 --loader .x=text --target node20 --external a',
    {
      bundle: true,
      format: 'esm',
      sourcemap: 'inline',
      define: { a: '1' },
      loader: { '.x': 'text' },
      target: ['node20'],
      external: ['a'],
    },
    'Documentation: https://esbuild.github.io/api/#bundle',
  ],
  [
    "import('prettier').Options",
    '--no-semi --trailing-comma all --print-width 90 --parser babel',
    { semi: false, trailingComma: 'all', printWidth: 90, parser: 'babel' },
    'Print semicolons at the ends of statements.',
  ],
  [
    "import('node:fs').RmOptions",
    '--recursive --max-retries 2',
    { recursive: true, maxRetries: 2 },
    'exceptions will be ignored if path does not exist',
  ],
  [
    "import('node:child_process').SpawnOptions",
    '--cwd . --shell --env A=1 --kill-signal SIGTERM',
    { cwd: '.', shell: true, env: { A: '1' }, killSignal: 'SIGTERM' },
    'The signal value to be used',
  ],
  [
    "import('magic-string').SourceMapOptions",
    '--hires=boundary --include-content',
    { hires: 'boundary', includeContent: true },
    'Whether the mapping should be high-resolution',
  ],
  [
    "import('fast-check').Parameters",
    '--num-runs 5 --verbose=VeryVerbose',
    { numRuns: 5, verbose: 2 },
    'Number of runs before success',
  ],
  [
    "import('get-tsconfig').TsConfigJson",
    '--compiler-options.strict --include src',
    { compilerOptions: { strict: true }, include: ['src'] },
    'Enable all strict type checking options.',
  ],
  [
    "import('vite').UserConfig",
    '--server.port 1 --server.hmr.overlay --build.minify=esbuild',
    { server: { port: 1, hmr: { overlay: true } }, build: { minify: 'esbuild' } },
    'Specify server port.',
  ],
  [
    'Intl.DateTimeFormatOptions',
    '--date-style long --hour12',
    { dateStyle: 'long', hour12: true },
    '--time-zone',
  ],
])('%s', { tags: 'slow' }, async (type, argv, options, comment) => {
  const cli = program(`zeroarg(() => (o: ${type}) => {});`);
  expect(await cli.args(argv)).toEqual([options]);
  expect((await cli.help()).replace(/\s+/g, ' ')).toContain(comment);
});

test('z.infer', async () => {
  const cli = program(`
    import { z } from 'zod';
    const schema = z.object({
      /** How to write it */
      format: z.enum(['yaml', 'json', 'csv']).optional(),
      count: z.number(),
      tags: z.array(z.string()),
      db: z.object({ host: z.string() }).optional(),
      extra: z.any().optional(),
    });
    zeroarg(() => (o: z.infer<typeof schema>) => {});`);
  expect(await cli.args('--count 1 --db.host h --extra x')).toEqual([
    { count: 1, tags: [], db: { host: 'h' }, extra: 'x' },
  ]);
  expect(await cli.help()).toContain('How to write it [choices: yaml, json, csv]');
});
