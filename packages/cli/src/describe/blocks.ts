// What Markdown and man pages share.
import type { HelpPage, ParsedArgv } from '@zeroarg/runtime';

export interface Block {
  preformatted: boolean;
  lines: string[];
}

/** Splits help text into paragraphs and preformatted blocks. An indented line is preformatted. */
export function splitBlocks(text: string): Block[] {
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

/**
 * A manual covers every command, so global and built-in options are listed only for the program
 * itself.
 */
export function pageOf(line: ParsedArgv): HelpPage {
  const { program } = line;
  const { helpPage } = program.stages;
  if (line.chain.length < 2) return helpPage(line);
  return helpPage({
    ...line,
    program: { ...program, builtins: [], schema: { ...program.schema, globals: undefined } },
  });
}
