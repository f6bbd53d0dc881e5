import type { Session } from '@zeroarg/compiler';
import type { Options } from '../options.js';

/** What the factory gives each host's adapter. */
export interface Setup {
  session: Session;
  options: Options;
  /** Whether the module with this id is ours to compile. */
  compiles(id: string | undefined): boolean;
}
