import type * as classicModule from '../dialects/classic.js';
import type { NodeFeature } from '../node/core/stages.js';

/** Defined by scripts/build.ts. */
declare const ZEROARG_COMMONJS: boolean;

/**
 * Loads the zeroarg 1.0 dialect from a file of its own, so that other programs never load yargs-parser.
 * Programs for 1.0 are CommonJS, so only the CommonJS build needs a `require` that bundlers can follow.
 */
export function loadClassic(): NodeFeature {
  const { classic }: typeof classicModule = ZEROARG_COMMONJS
    ? require('./zeroarg-classic.cjs')
    : process.getBuiltinModule('node:module').createRequire(import.meta.url)(
        './zeroarg-classic.cjs',
      );
  return classic;
}
