import zeroarg from 'zeroarg';
import { show } from './show.mjs';

interface Options {
  /** How often, with | and ~1~ and it's "quoted". @alias t */
  times?: number;
  db?: { mode?: 'a' | 'b' };
}

const command = (label: string) => (name: string, o: Options) => show(label, name, o);

// The schema is over 20 kB, so it is inlined as text.
zeroarg((globals: { verbose?: boolean }) => ({
  c1: command('c1'),
  c2: command('c2'),
  c3: command('c3'),
  c4: command('c4'),
  c5: command('c5'),
  c6: command('c6'),
  c7: command('c7'),
  c8: command('c8'),
  c9: command('c9'),
  c10: command('c10'),
  c11: command('c11'),
  c12: command('c12'),
  c13: command('c13'),
  c14: command('c14'),
  c15: command('c15'),
  c16: command('c16'),
  c17: command('c17'),
  c18: command('c18'),
  c19: command('c19'),
  c20: command('c20'),
  c21: command('c21'),
  c22: command('c22'),
  c23: command('c23'),
  c24: command('c24'),
  c25: command('c25'),
  c26: command('c26'),
  c27: command('c27'),
  c28: command('c28'),
  c29: command('c29'),
  c30: command('c30'),
  c31: command('c31'),
  c32: command('c32'),
  c33: command('c33'),
  c34: command('c34'),
  c35: command('c35'),
  c36: command('c36'),
  /** @alias g */
  group: { inner: command('inner'), default: () => show(globals) },
}));
