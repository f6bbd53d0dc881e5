// A build script for each bundler. It reads its choices from the environment.
const PRELUDE = `
  const { ENTRY = 'cli.ts', WATCH, OPTIONS = '{}', EXTERNAL, CACHE, TSCONFIG } = process.env;
  const external = EXTERNAL ? [EXTERNAL] : [];
  const options = JSON.parse(OPTIONS);
  const report = (error) => console.log(error ? 'FAILED ' + (error.message ?? error) : 'BUILT');`;

const ROLLUP_LIKE = (api, build, plugins, extra = '') => `
  ${api}
  const config = {
    input: ENTRY,
    external,
    ${extra}
    onwarn: (warning) => warning.plugin && console.error(warning.message),
    plugins: [${plugins}],
  };
  const output = { dir: 'out', entryFileNames: 'cli.js', sourcemap: true };
  if (WATCH)
    watch({ ...config, output }).on('event', (event) => {
      if (/^(BUNDLE_END|ERROR)$/.test(event.code)) report(event.error);
    });
  else await (await ${build}(config)).write(output);`;

const WEBPACK_LIKE = (api, name, loader, cache, tsconfig) => `
  ${api}
  const compiler = ${name}({
    mode: 'production',
    optimization: { minimize: false },
    target: 'node20',
    devtool: 'source-map',
    entry: './' + ENTRY,
    externals: external,
    experiments: { outputModule: true },
    output: {
      path: process.cwd() + '/out',
      filename: 'cli.js',
      module: true,
      chunkFormat: 'module',
    },
    cache: CACHE ? ${cache} : undefined,
    resolve: {
      ${tsconfig}: TSCONFIG && process.cwd() + '/' + TSCONFIG,
      extensionAlias: { '.js': ['.ts', '.js'] },
    },
    module: {
      rules: [
        { test: /\\.[cm]?tsx?$/, resourceQuery: { not: [/raw/] }, ${loader} },
        { resourceQuery: /raw/, type: 'asset/source' },
      ],
    },
    plugins: [zeroarg(options)],
  });
  const done = (error, stats) => {
    if (!WATCH) console.error(stats.toString('errors-warnings'));
    if (WATCH) report(error ?? stats.toJson().errors[0]);
    else if (error || stats.hasErrors()) process.exitCode = 1;
  };
  if (WATCH) compiler.watch({}, done);
  else
    await new Promise((resolve) =>
      compiler.run((...result) => compiler.close(() => resolve(done(...result)))),
    );`;

const SCRIPTS = {
  esbuild: `
    import { build, context } from 'esbuild';
    const config = {
      entryPoints: [ENTRY],
      external,
      tsconfig: TSCONFIG,
      bundle: true,
      platform: 'node',
      format: 'esm',
      outfile: 'out/cli.js',
      sourcemap: true,
      plugins: [zeroarg(options)],
    };
    const reporter = {
      name: 'report',
      setup: (b) => b.onEnd(({ errors }) => report(errors[0]?.text)),
    };
    if (WATCH)
      await (await context({ ...config, plugins: [...config.plugins, reporter] })).watch();
    else await build(config);`,
  vite: `
    import { build } from 'vite';
    const result = await build({
      configFile: false,
      tsconfig: TSCONFIG,
      logLevel: 'warn',
      plugins: [zeroarg(options)],
      build: {
        ssr: ENTRY,
        outDir: 'out',
        emptyOutDir: false,
        sourcemap: true,
        watch: WATCH ? {} : null,
        rollupOptions: { external, output: { entryFileNames: 'cli.js' } },
      },
    });
    if (WATCH)
      result.on('event', (event) => {
        if (/^(BUNDLE_END|ERROR)$/.test(event.code)) report(event.error);
      });`,
  rollup: ROLLUP_LIKE(
    "import { rollup, watch } from 'rollup'; import strip from 'rollup-plugin-esbuild';",
    'rollup',
    "zeroarg(options), strip({ target: 'es2022', loaders: { '.mts': 'ts', '.cts': 'ts' } })",
  ),
  rolldown: ROLLUP_LIKE(
    "import { rolldown, watch } from 'rolldown';",
    'rolldown',
    'zeroarg(options)',
    "platform: 'node', tsconfig: TSCONFIG,",
  ),
  webpack: WEBPACK_LIKE(
    "import webpack from 'webpack';",
    'webpack',
    "loader: 'esbuild-loader', options: { target: 'es2022' }",
    "{ type: 'filesystem', cacheDirectory: process.cwd() + '/.kept' }",
    'tsconfig',
  ),
  rspack: WEBPACK_LIKE(
    "import { rspack } from '@rspack/core';",
    'rspack',
    "loader: 'builtin:swc-loader', options: { jsc: { target: 'es2022' } }",
    "{ type: 'persistent', storage: { type: 'filesystem', directory: process.cwd() + '/.kept' } }",
    'tsConfig',
  ),
};

export const BUNDLERS = Object.keys(SCRIPTS);

/** `node build.mjs` writes out/cli.js. */
export function buildScript(host, after = '') {
  return {
    'build.mjs': `import zeroarg from 'zeroarg/${host}';${PRELUDE}\n${SCRIPTS[host]}\n${after}`,
  };
}
