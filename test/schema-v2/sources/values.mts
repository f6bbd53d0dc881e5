import zeroarg from 'zeroarg';
import { show } from './show.mjs';

enum Level { Low = 1, High = 2 }

interface Scalars {
  text?: string;
  num?: number;
  on?: boolean;
  level?: Level;
  id?: bigint;
  bit?: 1n | 2n;
  unit?: `${number}px`;
  shout?: Uppercase<string>;
  when?: Date;
  site?: URL;
  match?: RegExp;
  key?: number | string;
  /** @config */
  config?: string;
  anything?: unknown;
  owner?: string | null;
}

interface Collections {
  size?: [number, number];
  tag?: string[] | false;
  unique?: Set<number>;
  define?: Record<string, number>;
  slot?: Map<number, boolean>;
  header?: Record<string, string[]>;
  query?: Record<string, string | string[]>;
  /** @separator , */
  ports?: number[];
  /** @count @alias v */
  verbose?: number;
}

interface Limited {
  /** @minimum 1 @maximum 9 @integer */
  n?: number;
  /** @maximum 9007199254740993 */
  big?: bigint;
  /** @pattern ^[a-z]+$ */
  word?: string;
  /** @minItems 2 @maxItems 3 */
  item?: string[];
}

interface Omitted {
  need: string;
  /** @default 8 */
  jobs?: number;
  owner: string | null;
}

zeroarg(() => ({
  scalars: (o: Scalars) => show(o),
  collections: (o: Collections) => show(o),
  limited: (o: Limited) => show(o),
  omitted: (o: Omitted) => show(o),
}));
