import { build } from 'esbuild';
import zeroarg from 'zeroarg/esbuild';

await build({
  absWorkingDir: import.meta.dirname,
  entryPoints: ['main.ts'],
  bundle: true,
  outdir: 'out',
  plugins: [zeroarg()],
});
