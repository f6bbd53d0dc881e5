import { createUnplugin } from 'unplugin';
import { factory } from '../factory.js';
import type { Options, EsbuildPlugin } from '../core/options.js';

export type { Options };

const zeroarg: (options?: Options) => EsbuildPlugin = createUnplugin(factory).esbuild;
export default zeroarg;
