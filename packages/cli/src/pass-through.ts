import { standaloneBackend } from '@zeroarg/runtime';

/**
 * Every word after `run FILE`, and after `tsc`, belongs to the other program, even `--` and
 * `--help`. A `--` in front of them says so.
 */
export function protectForeignWords(argv: string[]): string[] {
  const [command, next] = standaloneBackend
    .split(argv, { '--tsconfig': { words: 1 } })
    .filter(({ option }) => option === undefined);
  const asksForOurHelp = /^(-h|--help)$/.test(argv[(command?.index ?? 0) + 1] ?? '');
  const last =
    command?.values[0] === 'run'
      ? next
      : command?.values[0] === 'tsc' && !asksForOurHelp && command;
  return last && !argv.slice(0, last.index).includes('--')
    ? argv.toSpliced(last.index + 1, 0, '--')
    : argv;
}
