import zeroarg, { standaloneBackend } from 'zeroarg';
import { yargsBackend } from 'zeroarg/yargs';

// The words are made here, since 100,000 of them are near what a system lets a process be given.
const [backend = '', kind, size] = process.argv.slice(2);
const backends = {
  standalone: standaloneBackend,
  yargs: yargsBackend(),
};
const argv = Array.from({ length: Number(size) }, (_, index) =>
  kind === 'words' ? [`w${index}`] : ['--tag', `t${index}`],
).flat();

const started = performance.now();
await zeroarg(
  () =>
    (words: string[], { tag }: { tag: string[] }) =>
      words.length + tag.length,
  {
    argv,
    backend: Reflect.get(backends, backend),
  },
);
console.error(performance.now() - started);
