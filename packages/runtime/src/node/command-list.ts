import { unbound } from '../bind/unbound.js';
import { EXIT_USAGE } from './failure.js';
import type { NodePart } from './stages.js';

/** Where no command is named and none is the default, help goes to stderr in place of a run. */
export const commandList: NodePart = (inner) => ({
  settle: (line, run) => (line.lacksCommand ? unbound(line) : inner.settle(line, run)),
  async call(thunk, bound, run): Promise<number | undefined> {
    const { line } = bound;
    if (!line.lacksCommand) return inner.call(thunk, bound, run);
    run.complain((screen) => line.program.stages.renderHelp(line, screen));
    return EXIT_USAGE;
  },
});
