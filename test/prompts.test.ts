// Prompts in a real terminal: the keys, job control, and each route that a program can take.
// @module-tag slow
import { stripVTControlCharacters } from 'node:util';
import { beforeAll, describe, expect } from 'vitest';
import { IMPORT } from './support/folders.js';
import { project, testWith } from './support/project.js';

const CLI = `${IMPORT}process.on('exit', () => console.log('exit listener'));
zeroarg(() => ({
  secret: (o: { /** @prompt Token? @secret */ answer: string }) => 'got ' + o.answer.length,
  text: (o: { /** @prompt Name? */ answer: string }) => 'got ' + o.answer,
  choice: (o: { /** @prompt Region? */ answer: 'north' | 'south' }) => 'got ' + o.answer,
  choices: (o: { /** @prompt Regions? */ answer: ('north' | 'south')[] }) => 'got ' + o.answer,
  list: (o: { /** @prompt Ports? */ answer: number[] }) => 'got ' + o.answer,
  confirm: (o: { /** @prompt Sure? */ answer: boolean }) => 'got ' + o.answer,
  both: (o: { /** @prompt Name? */ name: string; /** @prompt @secret */ token: string }) =>
    'got ' + o.name + o.token.length,
}));`;

let app;
beforeAll(() => {
  app = project({
    'cli.ts': CLI,
    'quiet.ts': `${IMPORT}zeroarg(() => (name: string) => name);`,
    'loop.sh': 'for i in 1 2; do "$@"; echo "survived $i"; done',
    '.npmrc': 'script-shell=bash\nupdate-notifier=false\n',
  });
  app.copy('test/support/terminal.py', 'terminal.py');
  app.ok('zeroarg build cli.ts -o cli.mjs && npm pkg set scripts.cli="node cli.mjs"');
});

/** Each step is a text to wait for, and then the keys to send. */
function inTerminal(term, command, ...steps) {
  const words = [command, ...steps.flat()].map((word) => `'${word}'`).join(' ');
  const { stdout } = app.run(`TERM=${term} timeout 60 python3 terminal.py ${words}`);
  return stripVTControlCharacters(stdout).replaceAll('\r', '');
}
const terminalTest = testWith('python3');
const SHELL = 'PS1="ready> " bash --norc -i';
const DOWN = '\x1b[B';

describe.each(['xterm', 'dumb'])('with TERM=%s', (term) => {
  /** Stops the prompt between two runs of keys, and looks at the terminal's modes meanwhile. */
  const suspend = (command, title, before, after) =>
    inTerminal(
      term,
      SHELL,
      ['ready> ', `${command}\r`, title, `${before}\x1a`, 'Stopped', ''],
      ['ready> ', 'stty -a; fg\r', title, after, 'exit listener', ''],
      ['ready> ', 'echo "code $?"; exit\r'],
    );

  for (const [command, title, before, after, result] of [
    ['text', 'Name?', 'Ad', 'a\r', 'Ada'],
    ['choice', 'Region?', 'sou', 'th\r', 'south'],
    ['choices', 'Regions?', '2\r', '1\r\r', 'south,north'],
    ['list', 'Ports?', '1\r2', '3\r\r', '1,23'],
    ['confirm', 'Sure?', 'y', '\r', 'true'],
  ]) {
    terminalTest(`Ctrl-Z and fg resume a prompt for ${command}`, () => {
      const label = term === 'dumb' && /choice|list/.test(command) ? '\n> ' : title;
      const shown = suspend(`node cli.mjs ${command}`, label, before, after);
      expect(shown).toMatch(new RegExp(` icanon [^]* echo [^]*got ${result}\n[^]*code 0`));
    });
  }

  for (const command of ['node cli.mjs secret', 'npm run -s cli secret']) {
    terminalTest(`no piece of a secret is shown or reaches the shell: ${command}`, () => {
      const shown = suspend(command, 'Token?', 'hunt', 'er22\r');
      expect(shown).toMatch(/got 8\n[^]*code 0/);
      expect(shown).not.toMatch(/hunt|er22/);
    });

    terminalTest(`Ctrl-C stops a loop in a script: ${command}`, () => {
      const shown = inTerminal(
        term,
        SHELL,
        ['ready> ', `bash loop.sh ${command}\r`, 'Token?', 'hunt\x03', 'exit listener', ''],
        ['ready> ', 'echo "code $?"; stty -a; exit\r'],
      );
      expect(shown).toMatch(/code 130[^]* icanon [^]* echo /);
      expect(shown).not.toMatch(/survived|hunt/);
    });
  }

  terminalTest('a pasted secret is not shown, and Backspace works', () => {
    const shown = inTerminal(term, 'node cli.mjs both', 'Name?', 'Adx\x7fa\r\nhunter2\r\n');
    expect(shown).toContain('got Ada7');
    expect(shown).not.toContain('hunter2');
  });
});

terminalTest('Ctrl-Z does nothing where no shell could resume the program', () => {
  expect(inTerminal('xterm', 'node cli.mjs text', 'Name?', 'A\x1ada\r')).toContain('got Ada');
});

terminalTest('a question that would go to a log is a warning there', () => {
  expect(inTerminal('xterm', 'node cli.mjs confirm 2>log')).toContain('got false');
  expect(app.read('log')).toBe(
    'warning: cannot ask for --answer because stderr is not a terminal; using false\n',
  );
});

terminalTest('the arrows work when built, and under `zeroarg run`', () => {
  for (const command of ['node cli.mjs', 'zeroarg run cli.ts'])
    expect(inTerminal('xterm', `${command} choice`, 'Region?', `${DOWN}\r`)).toContain('got south');
});

terminalTest('a compiled program asks, unbundled or bundled with no plugin', () => {
  const schema = app.ok('zeroarg schema cli.ts');
  const call = `zeroarg(() => ({ choice: (o) => 'got ' + o.answer }), {}, ${schema});`;
  app.write({
    'compiled.mjs': IMPORT + call,
    'compiled.cjs': `const zeroarg = require('zeroarg');\n${call}`,
  });
  const esbuild = 'npx esbuild --bundle --platform=node --log-level=error';
  app.ok(`${esbuild} compiled.cjs --outfile=out/required.cjs`);
  app.ok(`${esbuild} compiled.mjs --format=esm --outfile=out/imported.mjs`);
  const answer = (file, keys) => inTerminal('xterm', `node ${file} choice`, 'south', keys);
  for (const file of ['compiled.mjs', 'compiled.cjs', 'out/required.cjs'])
    expect(answer(file, `${DOWN}\r`)).toContain('got south');
  expect(answer('out/imported.mjs', '2\r')).toContain('got south');
});

terminalTest('a program with no @prompt carries none of the interactive code', () => {
  app.ok('zeroarg build quiet.ts -o quiet.mjs');
  expect(app.read('cli.mjs')).toContain('Space to select');
  expect(app.read('quiet.mjs')).not.toMatch(/Space to select|setRawMode/);
  const mainEntry = `node -p "fs.readFileSync(require.resolve('zeroarg'), 'utf8')"`;
  expect(app.ok(mainEntry)).not.toContain('Space to select');
});
