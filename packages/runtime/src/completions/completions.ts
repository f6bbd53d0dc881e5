// `completions: true`: the program prints its own completion scripts.
import { refuse } from '../mistakes/mistake.js';
import { invalidValue, lacksValues } from '../mistakes/sentences.js';
import { requestIn } from '../scan/line.js';
import type { Param } from '../schema.js';
import type { HelpPage, Line, Part, Program, Row } from '../stages.js';
import { bash } from './bash.js';
import { commandLines } from './command-lines.js';
import { fish } from './fish.js';
import { completionModel } from './model.js';
import { zsh } from './zsh.js';

export type Shell = 'bash' | 'zsh' | 'fish';

const SHELLS: Shell[] = ['bash', 'zsh', 'fish'];
const EXPECTED = 'bash, zsh or fish';

const FLAG: Param = {
  key: 'completions',
  name: '--completions',
  label: '',
  about: 'Print a completion script',
  notes: ['choices: bash, zsh, fish'],
  spellings: ['--completions'],
  words: [{ accepts: [{ kind: 'choice', values: SHELLS }], expected: EXPECTED }],
};

export function completionScript(lines: [Line, ...Line[]], shell: Shell): string {
  return { bash, zsh, fish }[shell](completionModel(lines));
}

/** A dialect makes copies of the built-in options. */
function flagIn({ builtins }: Program): Param | undefined {
  return builtins.find(({ key }) => key === FLAG.key);
}

export const completions: Part = (inner) => {
  // A line's own program may have lost the global spellings that its command reuses.
  let whole: Program | undefined;
  return {
    prepare(original): Program {
      const program = inner.prepare(original);
      if (!program.settings.completions) return program;
      return { ...program, builtins: [...program.builtins, FLAG] };
    },
    select: (words, program) => inner.select(words, (whole = program)),
    answer(line, screen): string | undefined {
      const flag = flagIn(line.program);
      const { option = '', values = [] } = requestIn(line) ?? {};
      if (!flag || line.spellings[option]?.param !== flag) return inner.answer(line, screen);
      const word = values[0] ?? refuse(lacksValues(option, 1, flag, 0, false));
      const shell =
        SHELLS.find((name) => name === word.toLowerCase()) ??
        refuse(invalidValue(word, { param: flag, from: flag.name, uses: [values] }, EXPECTED));
      return `${completionScript(commandLines(whole ?? line.program), shell)}\n`;
    },
    helpPage(line): HelpPage {
      const page = inner.helpPage(line);
      const flag = flagIn(line.program);
      const withValue = (row: Row): Row =>
        flag && row.param === flag ? { ...row, label: `${row.label} <shell>` } : row;
      const sections = page.sections.map(({ title, rows }) => ({
        title,
        rows: rows.map(withValue),
      }));
      return { ...page, sections };
    },
  };
};
