// Reads the lines of a plain prompt, from a stream or from a keyboard.
import type { Readable } from 'node:stream';
import type { Output } from '../core/settings.js';
import type { Keyboard } from './core/keyboard.js';

/** Resolves to the line, or to `undefined` at the end of the input. */
export type LineReader = (label: string, isSecret: boolean) => Promise<string | undefined>;

/** For a stream that only stands in for a terminal, and so has no raw mode. */
export function streamLines(input: Readable, screen: Output): LineReader {
  /** Lines that arrived before their question was asked. */
  const typedAhead: string[] = [];

  const waitForLine = (): Promise<void> =>
    new Promise((resolve) => {
      const { createInterface } = process.getBuiltinModule('node:readline');
      const readline = createInterface({ input, terminal: false });
      readline.on('line', (line) => {
        typedAhead.push(line);
        queueMicrotask(() => readline.close());
      });
      readline.on('close', () => setImmediate(resolve));
    });

  return async (label, isSecret) => {
    screen.write(label + (isSecret ? '' : (typedAhead[0] ?? '')));
    if (!typedAhead.length && !input.readableEnded) await waitForLine();
    screen.write('\n');
    return typedAhead.shift();
  };
}

/** What each of a terminal's own editing keys erases from the end of the line. */
const ERASED_BY: Record<string, RegExp | undefined> = {
  backspace: /.$/u,
  'ctrl-w': /\S*\s*$/,
  'ctrl-u': /.*/,
};

/**
 * The terminal could edit a line by itself, but it would echo a secret that is pasted along with an
 * earlier answer. Node's readline is no help either: with `TERM=dumb` it takes Backspace for text.
 */
export function keyboardLines(keyboard: Keyboard, screen: Output): LineReader {
  return async (label, isSecret) => {
    const echo = (text: string): unknown => isSecret || screen.write(text);
    let line = '';
    // The echo must be off before the question appears.
    keyboard.grab();
    screen.write(label);
    try {
      for (;;) {
        const { name, text } = await keyboard.next();
        const erased = ERASED_BY[name]?.exec(line);
        if (name === 'enter') return line;
        if (name === 'end-of-input' || (name === 'ctrl-d' && !line)) return undefined;
        if (name === 'ctrl-z' || name === 'continued') {
          screen.write('\n');
          if (name === 'ctrl-z') keyboard.suspend();
          screen.write(label);
          echo(line);
        } else if (erased) {
          line = line.slice(0, erased.index);
          echo(erased[0].replace(/./gu, '\b \b'));
        } else {
          line += text;
          echo(text);
        }
      }
    } finally {
      screen.write('\n');
      await keyboard.release();
    }
  };
}
