import { helpTopic } from '../parsing/core/builtins.js';
import { namedCommand } from '../pipeline/context.js';
import type { HelpPage } from '../pipeline/help-page.js';
import type { Feature } from '../pipeline/stages.js';
import { HEADING, paint } from './terminal.js';

/** `@example` and `@epilog`, which follow the options in help. */
export const examplesAndEpilog: Feature = (inner) => ({
  helpPage(argv): HelpPage {
    const page = inner.helpPage(argv);
    // A group that has none of its own shows those of its default command.
    const { examples = argv.command.examples, epilog = argv.command.epilog } = namedCommand(argv);
    return helpTopic(argv) ? page : { ...page, examples, epilog };
  },
  renderHelp(argv, screen): string {
    const { stages } = argv.program;
    const { examples, epilog } = stages.helpPage(argv);
    let text = inner.renderHelp(argv, screen);
    if (examples)
      text += `\n${paint(screen, HEADING, 'Examples:')}\n${examples.replace(/^(?=.)/gm, '  ')}\n`;
    if (epilog) text += `\n${stages.wrapText({ text: epilog }, 0, stages, screen)}\n`;
    return text;
  },
});
