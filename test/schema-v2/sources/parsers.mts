import zeroarg from 'zeroarg';
import { show } from './show.mjs';

type Duration = number;

interface Options {
  /** @config */
  config?: string;
  /** @maximum 60000 */
  wait?: Duration;
  maybe?: string;
  names?: string[];
  point?: { x: number };
}

const point = {
  '~standard': {
    version: 1 as const,
    vendor: 'frozen',
    types: undefined as { input: { x: number }; output: { x: number } } | undefined,
    validate: (data: unknown) => ({ value: { x: Object(data).x * 2 } }),
  },
};

zeroarg(
  () => ({
    read: (o: Options) => show(o),
    ready: (o: { wait: Duration; loud?: boolean } = { wait: 5 }) => show(o),
  }),
  {
    parse: {
      Duration: (word: string) => parseFloat(word) * 1000,
      maybe: (word: string) => (word === 'none' ? undefined : word),
      names: (word: string) => word.split('+'),
      point,
    },
  },
);
