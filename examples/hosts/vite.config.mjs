import zeroarg from 'zeroarg/vite';

export default { plugins: [zeroarg()], build: { ssr: 'cli.ts', outDir: 'out' } };
