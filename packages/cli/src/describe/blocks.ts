// What Markdown and man pages share.
import { type HelpPage, helpPage, type Line } from '@zeroarg/runtime';

export interface Block {
  preformatted: boolean;
  lines: string[];
}

/** The paragraphs and runs of code in a help text. */
export function blocksOf(text: string): Block[] {
  return (text.match(/(?:^ .*\n?(?:\n(?= ))?)+|(?:^\S.*\n?)+/gm) ?? []).map((block) => {
    const preformatted = block.startsWith(' ');
    return {
      preformatted,
      lines: block
        .trimEnd()
        .split('\n')
        .map((line) => line.replace(/^ {1,2}/, '')),
    };
  });
}

/** One document has every command, so what they all share stands once, with the program. */
export function pageOf(line: Line): HelpPage {
  if (line.trail.length < 2) return helpPage(line);
  const { context } = line;
  return helpPage({
    ...line,
    context: { ...context, builtins: [], schema: { ...context.schema, globals: undefined } },
  });
}
