import type * as dialect from '../dialects/classic.js';
import type { NodePart } from './stages.js';

/** Set by the build. */
declare const ZEROARG_COMMONJS: boolean;

/**
 * Loaded apart, so that only a classic program pays for yargs-parser. Such a program is CommonJS,
 * so there a bundler can follow the `require`, and in an ES module it need not.
 */
export function loadClassic(): NodePart {
  const { classic }: typeof dialect = ZEROARG_COMMONJS
    ? require('./zeroarg-classic.cjs')
    : process.getBuiltinModule('node:module').createRequire(import.meta.url)(
        './zeroarg-classic.cjs',
      );
  return classic;
}
