import { splitCommandLine } from '../../parsing/core/split-command-line.js';
import type { NodeFeature } from './stages.js';

/** Lets the `argv` setting be one string, quoted as in a shell. Tests often pass it that way. */
export const argvString: NodeFeature = (inner) => ({
  readArgv: (argv) => (typeof argv === 'string' ? splitCommandLine(argv) : inner.readArgv(argv)),
});
