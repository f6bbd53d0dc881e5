const zeroarg = require('zeroarg/rspack');

module.exports = {
  mode: 'production',
  target: 'node',
  entry: './cli.ts',
  output: { path: `${__dirname}/out`, filename: 'cli.cjs' },
  module: { rules: [{ test: /\.ts$/, loader: 'builtin:swc-loader' }] },
  plugins: [zeroarg()],
};
