const zeroarg = require('zeroarg/webpack');

module.exports = {
  mode: 'production',
  target: 'node',
  entry: './cli.ts',
  output: { path: `${__dirname}/out`, filename: 'cli.cjs' },
  module: { rules: [{ test: /\.ts$/, loader: 'esbuild-loader' }] },
  plugins: [zeroarg()],
};
