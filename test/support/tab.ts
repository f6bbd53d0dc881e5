// Types into a real interactive shell, on a pseudo-terminal that zsh's zpty module supplies.
import { expect } from 'vitest';

/** Each line is typed once the shell has shown that it waits for one. */
const DRIVER = `zmodload zsh/zpty
  zpty shell "stty columns 200 rows 100; exec $SHELL_COMMAND"
  while IFS= read -r line; do
    zpty -w -n shell "$line"$'\\r'
    zpty -r shell seen "*READY$((++count))_*"
    print -r -- $seen
  done < keys
  zpty -d shell`;

const SHELLS = {
  bash: {
    command: 'bash --norc -i',
    setup: `set -u; count=0; PS1='READY$((++count))_ '`,
  },
  zsh: {
    command: 'zsh -f -i',
    setup: `bindkey -e; fpath+=$PWD/functions; autoload compinit; compinit -u -D; unsetopt automenu; precmd() { PS1="READY$((++count))_ " }`,
  },
  fish: {
    command: 'fish -N -i',
    setup: `set fish_autosuggestion_enabled 0; function tally -e fish_postexec; set -g n (math 0$n + 1); end; function fish_prompt; echo READY$n''_' '; end`,
  },
};

export const SHELL_NAMES = Object.keys(SHELLS);

/** Gives all that the terminal showed. */
export function typeInto(made, shell, lines) {
  const { command, setup } = SHELLS[shell];
  made.write({ driver: DRIVER, keys: [setup, ...lines, ''].join('\n') });
  const { folder } = made;
  return made.ok('exec zsh -f driver', {
    env: {
      SHELL_COMMAND: command,
      HOME: folder,
      FILES: 'files',
      XDG_CONFIG_HOME: `${folder}/.config`,
      XDG_DATA_HOME: `${folder}/.data`,
      INPUTRC: '/dev/null',
      HISTFILE: '',
      TERM: shell === 'fish' ? 'xterm' : 'dumb',
      LC_ALL: 'C.UTF-8',
    },
  });
}

/** Stands for the program: it records its last word, and hands a request for values to ./tool.mjs. */
const RECORDER = `#!/bin/sh
case $1 in --zeroarg-complete) echo "$2" >> started; exec node tool.mjs "$@" ;; esac
for last; do :; done; printf '%s\\n' "$last" >> got`;

/**
 * Loads the file `script`, and for each case types its text and Tab, and runs the line.
 * @param cases What is typed, and the last word that the program must then get
 */
export function expectCompleted(made, shell, cases) {
  made.write({ 'bin/tool': RECORDER, got: '' });
  made.ok('chmod +x bin/tool');
  const load = `export PATH="$PWD/bin:$PATH"; source ./script`;
  const keys = cases.map(([typed]) => `tool ${typed}${typed.includes('\t') ? '' : '\t'}`);
  const screen = typeInto(made, shell, [load, ...keys]);
  const got = made.read('got').split('\n');
  const short = (word) => word?.replace(/\/$/, '').replace(made.folder, 'HOME');
  expect(cases.map(([typed], index) => [typed, short(got[index])])).toEqual(cases);
  expect(made.has('ran')).toBe(false);
  expect(screen).not.toMatch(/_complete|unbound|error/i);
  return screen;
}
