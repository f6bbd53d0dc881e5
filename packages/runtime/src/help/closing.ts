// What follows the options in help.
import { namedBy } from '../scan/line.js';
import type { HelpPage, Part } from '../stages.js';
import { topicOf } from './page.js';
import { HEADING, paint } from './terminal.js';

declare module '../schema.js' {
  interface Command {
    /** Plain text, as `about` is. */
    epilog?: string;
  }
}

export const closing: Part = (inner) => ({
  helpPage(line): HelpPage {
    const page = inner.helpPage(line);
    const { examples = line.target.examples, epilog = line.target.epilog } = namedBy(line);
    return topicOf(line) ? page : { ...page, examples, epilog };
  },
  renderHelp(line, screen): string {
    const { stages } = line.program;
    const { examples, epilog } = stages.helpPage(line);
    const blocks = [
      examples && `${paint(screen, HEADING, 'Examples:')}\n${examples.replace(/^(?=.)/gm, '  ')}`,
      epilog && stages.wrap({ text: epilog }, 0, stages, screen),
    ];
    return (
      inner.renderHelp(line, screen) + blocks.map((block) => (block ? `\n${block}\n` : '')).join('')
    );
  },
});
