import { build } from 'esbuild';
import zeroarg from 'zeroarg/esbuild';

await build({
  entryPoints: ['cli.ts'],
  bundle: true,
  platform: 'node',
  format: 'esm',
  outfile: 'out/cli.js',
  plugins: [zeroarg()],
});
