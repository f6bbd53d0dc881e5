import { createUnplugin } from 'unplugin';
import { factory } from '../factory.js';
import type { Options, WebpackPlugin } from '../core/options.js';

export type { Options };

const zeroarg: (options?: Options) => WebpackPlugin = createUnplugin(factory).rspack;
export default zeroarg;
