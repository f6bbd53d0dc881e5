// Each script is tried by completing in its real shell.
import { describe, expect } from 'vitest';
import { AWKWARD, CHOICES } from './support/awkward.js';
import { project, testWith } from './support/project.js';

/** What is typed before Tab, and the last word that the program then gets. */
const CASES = [
  ['bu', 'build'],
  ['-v -C build rem', 'remote'],
  ['remote a', 'add'],
  ['plum', 'plum'],
  ['--verb', '--verbose'],
  ['b --for', '--format'],
  ['build --verb', '--verbose'],
  ['build --sec', '--sec'],
  ['remote --for', '--for'],
  ['build --format y', 'yaml'],
  ['build -vf y', 'yaml'],
  ['build -fjson n', 'node'],
  ['build --format=y', '--format=yaml'],
  ['build --format=json n', 'node'],
  ['build --map n', 'node'],
  ['build --map=i', '--map=inline'],
  ['build --size small sq', 'square'],
  ['build web a files/r', 'files/readme file.txt'],
  ['build -- web --for', '--for'],
  ['--dir files/', 'files/nested'],
  ['--dir=files/n', '--dir=files/nested'],
  ['build --odd colon:', 'colon:a'],
  ...CHOICES.map((choice) => [`build --odd ${choice.slice(0, 3)}`, choice]),
];

const RECORD = `tool() { for last; do :; done; printf '%s\\n' "$last" >> got; }`;
const keystrokes = CASES.map(([typed]) => `tool ${typed}\t`);

function prepare(shell) {
  const made = project(AWKWARD);
  made.ok(`zeroarg completions tool.ts ${shell} > script`);
  return made;
}

function check({ read, has }) {
  const got = read('got').trimEnd().split('\n');
  expect(CASES.map(([typed], index) => [typed, got[index]?.replace(/\/$/, '')])).toEqual(CASES);
  expect(has('ran')).toBe(false);
}

describe('bash', () => {
  testWith('bash')('completes', () => {
    const made = prepare('bash');
    made.ok('bash --norc -i', {
      input: ['. ./script', RECORD, ...keystrokes, ''].join('\n'),
      env: { INPUTRC: '/dev/null', HISTFILE: '', TERM: 'dumb' },
    });
    check(made);
  });
});

describe('zsh', () => {
  // zsh completes only on a terminal, which its own zpty module supplies.
  const DRIVER = `zmodload zsh/zpty
    zpty shell zsh -f -i
    while IFS= read -r line; do
      zpty -w shell "$line"
      zpty -w shell 'print READY$((1 + 1))'
      zpty -r shell seen '*READY2*'
      print -r -- $seen
    done < keys
    zpty -d shell`;
  const drive = (made, load, lines) => {
    made.write({ driver: DRIVER, keys: [`bindkey -e; ${load}`, RECORD, ...lines, ''].join('\n') });
    return made.ok('zsh -f driver', { env: { TERM: 'dumb', COLUMNS: '200', LC_ALL: 'C.UTF-8' } });
  };

  testWith('zsh')('completes when it is sourced', () => {
    const made = prepare('zsh');
    drive(made, 'autoload compinit; compinit -u -D; . ./script', keystrokes);
    check(made);
  });

  testWith('zsh')('shows descriptions when it is loaded from fpath', () => {
    const made = prepare('zsh');
    made.ok('mkdir functions && mv script functions/_tool');
    const screen = drive(made, 'fpath+=$PWD/functions; autoload compinit; compinit -u -D', [
      'tool \t',
      'tool build --\t',
    ]);
    expect(screen).toMatch(/remote +-- Manage remotes/);
    expect(screen).toMatch(/--format .*-- The format/);
    expect(screen).toContain(`It's "x" $(touch ran) \`touch ran | a\\b: [c](d <i>*é`);
    expect(made.has('ran')).toBe(false);
  });
});

describe('fish', () => {
  const complete = (made, typed) =>
    made
      .ok(`fish -N -c 'source script; complete -C "$TYPED"'`, {
        env: { TYPED: `tool ${typed}`, LC_ALL: 'C.UTF-8' },
      })
      .split('\n')
      .filter(Boolean);

  testWith('fish')('completes', () => {
    const made = prepare('fish');
    const lastWords = CASES.map(([typed]) => {
      const [only, ...others] = complete(made, typed);
      return others.length ? 'several' : (only?.split('\t')[0] ?? typed.split(' ').at(-1));
    });
    made.write({ got: lastWords.join('\n') });
    check(made);
  });

  testWith('fish')('shows descriptions', () => {
    expect(complete(prepare('fish'), '')).toEqual([
      `build\tIt's "x" $(touch ran) \`touch ran | a\\b: [c](d <i>*é`,
      'remote\tManage remotes',
    ]);
  });
});
