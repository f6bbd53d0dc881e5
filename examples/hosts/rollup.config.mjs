import esbuild from 'rollup-plugin-esbuild';
import zeroarg from 'zeroarg/rollup';

export default {
  input: 'cli.ts',
  external: ['zeroarg'],
  output: { dir: 'out' },
  plugins: [zeroarg(), esbuild()],
};
