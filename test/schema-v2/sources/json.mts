import zeroarg from 'zeroarg';
import { show } from './show.mjs';

interface Step {
  /** What to run. */
  run: string;
  /** @minimum 1 */
  tries?: number | null;
  /** @secret */
  pin?: number;
  at?: [number, string, ...boolean[]];
  tags?: Set<string>;
  ports?: Map<number, Date>;
  vars?: Record<string, number>;
  extra?: object;
  steps?: Step[];
}

zeroarg(() => ({
  steps: (steps: Step[]) => show(steps),
  totals: (counts: Record<string, number>) => show(counts),
}));
