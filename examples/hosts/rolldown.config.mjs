import zeroarg from 'zeroarg/rolldown';

export default { input: 'cli.ts', platform: 'node', output: { dir: 'out' }, plugins: [zeroarg()] };
