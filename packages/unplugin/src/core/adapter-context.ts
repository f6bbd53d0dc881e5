import type { Session } from '@zeroarg/compiler';
import type { Options } from './options.js';

/** What the factory gives each host's adapter. */
export interface AdapterContext {
  session: Session;
  options: Options;
  /** Whether the module with this id is ours to compile. */
  shouldCompile(id: string | undefined): boolean;
}
