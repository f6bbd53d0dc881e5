import { splitCommandLine } from '../scan/split-command-line.js';
import type { NodePart } from './stages.js';

/** `settings.argv` as one string, with a shell's quoting. */
export const argvText: NodePart = (inner) => ({
  words: (argv) => (typeof argv === 'string' ? splitCommandLine(argv) : inner.words(argv)),
});
