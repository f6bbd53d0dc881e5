// The `completions` setting: `--completions SHELL` prints the program's completion script.
import { missingValue } from '../errors/command-line-errors.js';
import { invalidValue } from '../errors/value-errors.js';
import { findBuiltinToken } from '../parsing/core/builtins.js';
import type { HelpPage, HelpRow } from '../pipeline/help-page.js';
import { fail } from '../pipeline/parse-error.js';
import type { Feature, ParsedArgv, Program } from '../pipeline/stages.js';
import { displayName } from '../schema/params.js';
import type { Param } from '../schema/schema.js';
import { resolveAllCommands } from './all-commands.js';
import { bashScript } from './bash.js';
import { fishScript } from './fish.js';
import { completionModel } from './model.js';
import { zshScript } from './zsh.js';

export type Shell = 'bash' | 'zsh' | 'fish';

const SHELLS: Shell[] = ['bash', 'zsh', 'fish'];
const EXPECTED_SHELL = 'bash, zsh or fish';

const COMPLETIONS_OPTION: Param = {
  key: 'completions',
  name: '--completions',
  label: '',
  about: 'Print a completion script',
  notes: ['choices: bash, zsh, fish'],
  spellings: ['--completions'],
  words: [{ accepts: [{ kind: 'choice', values: SHELLS }], expected: EXPECTED_SHELL }],
};

/** @param commands The result of `resolveAllCommands` */
export function completionScript(commands: [ParsedArgv, ...ParsedArgv[]], shell: Shell): string {
  const render = { bash: bashScript, zsh: zshScript, fish: fishScript }[shell];
  return render(completionModel(commands, commands[0].program.stages.completerKeys ?? []));
}

/** Searches by key, because a dialect replaces the built-in options with copies. */
function findCompletionsOption({ builtins }: Program): Param | undefined {
  return builtins.find(({ key }) => key === COMPLETIONS_OPTION.key);
}

export const completions: Feature = (inner) => {
  // The script must cover all commands, but `argv.program` is specific to one of them: its global
  // options have lost the flags that they share with that command.
  let fullProgram: Program | undefined;
  return {
    prepare(original): Program {
      const program = inner.prepare(original);
      if (!program.settings.completions) return program;
      return { ...program, builtins: [...program.builtins, COMPLETIONS_OPTION] };
    },
    resolve(words, program): ParsedArgv {
      fullProgram = program;
      return inner.resolve(words, program);
    },
    builtinOutput(argv, screen): string | undefined {
      const param = findCompletionsOption(argv.program);
      const { option = '', values = [] } = findBuiltinToken(argv) ?? {};
      if (!param || argv.spellings[option]?.param !== param)
        return inner.builtinOutput(argv, screen);
      const word = values[0] ?? fail(missingValue({ option, param, needed: 1, received: 0 }));
      const shell =
        SHELLS.find((name) => name === word.toLowerCase()) ??
        fail(invalidValue({ origin: displayName(param), text: word, expected: EXPECTED_SHELL }));
      const program = fullProgram ?? argv.program;
      return `${completionScript(resolveAllCommands(program), shell)}\n`;
    },
    helpPage(argv): HelpPage {
      const page = inner.helpPage(argv);
      const param = findCompletionsOption(argv.program);
      const addPlaceholder = (row: HelpRow): HelpRow =>
        param && row.param === param ? { ...row, label: `${row.label} <shell>` } : row;
      const sections = page.sections.map(({ title, rows }) => ({
        title,
        rows: rows.map(addPlaceholder),
      }));
      return { ...page, sections };
    },
  };
};
