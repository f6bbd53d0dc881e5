import zeroarg from 'zeroarg';
import { show } from './show.mjs';

import { yargsBackend } from 'zeroarg/yargs';

interface Options {
  tag?: string[];
  pair?: string[][];
  /** @separator , */
  ports?: number[];
  db?: { port?: number };
  /** @alias d */
  dryRun?: boolean;
}

zeroarg(() => (o: Options) => show(o), { backend: yargsBackend() });
