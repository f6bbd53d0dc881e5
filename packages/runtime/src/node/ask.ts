// One question at a time on a terminal.
import { INTERRUPTED } from '../mistakes/source-sentences.js';
import type { Program } from '../stages.js';
import { stdinOf } from './read-input.js';
import type { Output, Settings } from './settings.js';

const EXIT_INTERRUPTED = 130;

export interface Terminal {
  say(text: string): void;
  /** Nothing means the end of the input. */
  ask(question: string, isSecret: boolean): Promise<string | undefined>;
}

/** Questions go to stderr, so that stdout can still be piped. */
export function terminalOf(program: Program): Terminal {
  const { Readable, Writable } = process.getBuiltinModule('node:stream');
  const { createInterface } = process.getBuiltinModule('node:readline');
  const settings: Settings = program.settings;
  const screen: Output = settings.stderr ?? process.stderr;
  const stdin = stdinOf(program);
  const input = stdin instanceof Readable ? stdin : Readable.from(stdin);
  const canHide = 'setRawMode' in input;
  /** Lines that were typed or pasted before their question. */
  const ahead: string[] = [];

  const read = (question: string, isSecret: boolean): Promise<string | undefined> =>
    new Promise((resolve, reject) => {
      let echoes = !isSecret;
      const write = (chunk: Buffer, _: unknown, done: () => void): void => {
        if (echoes) screen.write(String(chunk));
        done();
      };
      const output = Object.assign(new Writable({ write }), { columns: screen.columns });
      // It turns the terminal's own echo off, so it is opened before the question is shown.
      const lines = createInterface({ input, output, terminal: canHide, historySize: 0 });
      const endLine = (): unknown => (!echoes || !canHide) && screen.write('\n');
      let isAnswered = false;
      lines.on('line', (line) => {
        ahead.push(line);
        if (isAnswered) return;
        endLine();
        // The rest of what was pasted may be a secret.
        [isAnswered, echoes] = [true, false];
        queueMicrotask(() => lines.close());
      });
      lines.on('close', () => {
        if (!isAnswered) screen.write('\n');
        // Node stops reading a paused stdin a tick later, which would starve a reader that began now.
        setImmediate(resolve, ahead.shift());
      });
      lines.on('SIGINT', () => {
        reject(Object.assign(new Error(INTERRUPTED), { exitCode: EXIT_INTERRUPTED }));
        lines.close();
      });
      if (isSecret) screen.write(question);
      lines.setPrompt(question);
      lines.prompt();
    });

  return {
    say: (text) => void screen.write(`${text}\n`),
    async ask(question, isSecret): Promise<string | undefined> {
      if (!ahead.length && !input.readableEnded) return read(question, isSecret);
      screen.write(`${question}${isSecret ? '' : (ahead[0] ?? '')}\n`);
      return ahead.shift();
    },
  };
}
