import { createUnplugin } from 'unplugin';
import { factory } from '../factory.js';
import type { Options, RollupPlugin } from '../core/options.js';

export type { Options };

const zeroarg: (options?: Options) => RollupPlugin = createUnplugin(factory).rollup;
export default zeroarg;
