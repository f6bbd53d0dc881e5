import { EXIT_USAGE } from '../core/failure.js';
import type { ExitCode, FoundFunction, NodeFeature } from '../core/stages.js';

/** Finds a subcommand's function in the object that the thunk returned. With no subcommand, it shows help. */
export const commandDispatch: NodeFeature = (inner) => ({
  async runCommand(thunk, argv, run): Promise<ExitCode> {
    if (!argv.lacksCommand) return inner.runCommand(thunk, argv, run);
    run.writeStderr((screen) => run.stages.renderHelp(argv, screen));
    return EXIT_USAGE;
  },
  async findFunction(root, { keys }): Promise<FoundFunction> {
    let found: FoundFunction = { value: root };
    // A property may be a promise, as it is for a group that is imported lazily.
    for (const key of keys) found = { value: await Object(found.value)[key], holder: found.value };
    return found;
  },
});
