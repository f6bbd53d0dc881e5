// Asks one question at a time on a terminal.
import type { Output, Settings } from '../core/settings.js';
import { getStdin } from '../input/stdin.js';

const EXIT_INTERRUPTED = 130;

export interface Terminal {
  say(text: string): void;
  /** Resolves to the answer, or to `undefined` at the end of the input. */
  ask(question: string, isSecret: boolean): Promise<string | undefined>;
}

/** Questions go to stderr, so that stdout can still be piped. */
export function openTerminal(settings: Settings): Terminal {
  const { Readable, Writable } = process.getBuiltinModule('node:stream');
  const { createInterface } = process.getBuiltinModule('node:readline');
  const screen: Output = settings.stderr ?? process.stderr;
  const stdin = getStdin(settings);
  const input = stdin instanceof Readable ? stdin : Readable.from(stdin);
  const controlsEcho = 'setRawMode' in input;
  /** Lines that were typed or pasted before their question was asked. */
  const typedAhead: string[] = [];

  const readLine = (question: string, isSecret: boolean): Promise<string | undefined> =>
    new Promise((resolve, reject) => {
      let echoes = !isSecret;
      const write = (chunk: Buffer, _: unknown, done: () => void): void => {
        if (echoes) screen.write(String(chunk));
        done();
      };
      const output = Object.assign(new Writable({ write }), { columns: screen.columns });
      // Opening readline turns off the terminal's own echo, so it must come before the question.
      const readline = createInterface({ input, output, terminal: controlsEcho, historySize: 0 });
      let isAnswered = false;
      readline.on('line', (line) => {
        typedAhead.push(line);
        if (isAnswered) return;
        if (!echoes || !controlsEcho) screen.write('\n');
        isAnswered = true;
        // If several lines were pasted, a later one may be the answer to a secret.
        echoes = false;
        queueMicrotask(() => readline.close());
      });
      readline.on('close', () => {
        if (!isAnswered) screen.write('\n');
        // Node pauses stdin a tick after this. A reader that started any sooner would get no input.
        setImmediate(resolve, typedAhead.shift());
      });
      readline.on('SIGINT', () => {
        reject(Object.assign(new Error('interrupted'), { exitCode: EXIT_INTERRUPTED }));
        readline.close();
      });
      if (isSecret) screen.write(question);
      readline.setPrompt(question);
      readline.prompt();
    });

  return {
    say: (text) => void screen.write(`${text}\n`),
    async ask(question, isSecret): Promise<string | undefined> {
      if (!typedAhead.length && !input.readableEnded) return readLine(question, isSecret);
      screen.write(`${question}${isSecret ? '' : (typedAhead[0] ?? '')}\n`);
      return typedAhead.shift();
    },
  };
}
