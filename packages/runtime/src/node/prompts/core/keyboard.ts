// Reads keys from a terminal in raw mode. Keys wait in a queue, so answers can be pasted ahead.
import type { Key as ReadlineKey } from 'node:readline';
import type { Readable } from 'node:stream';
import { signalJob } from './job-control.js';

export interface RawInput extends Readable {
  isRaw?: boolean;
  setRawMode(isRaw: boolean): unknown;
}

export interface Key {
  /**
   * Such as `a`, `up`, `enter`, `ctrl-a` or `alt-b`. Two names are events: `end-of-input`, and
   * `continued` for when another program has stopped this one and the shell has resumed it.
   */
  readonly name: string;
  /** The character that it types. It is empty for a key such as an arrow. */
  readonly text: string;
}

export interface Keyboard {
  /** Turns on raw mode and starts to read. */
  grab(): void;
  /** Restores the terminal, so that other code can use it. The queue is kept. */
  release(): Promise<void>;
  /** Throws `INTERRUPTED` at Ctrl-C. */
  next(): Promise<Key>;
  hasQueuedKeys(): boolean;
  /** Does what Ctrl-Z does, and returns after `fg`. */
  suspend(): void;
}

export const INTERRUPTED = 'interrupted at a prompt';

function toKey(text: string | undefined, { name = '', ctrl, meta }: ReadlineKey): Key {
  if (name === 'return' || name === 'enter') return { name: 'enter', text: '' };
  if (ctrl || meta) return { name: `${ctrl ? 'ctrl' : 'alt'}-${name}`, text: '' };
  return { name, text: text && (name === 'tab' || !/\p{Cc}/u.test(text)) ? text : '' };
}

export function openKeyboard(input: RawInput): Keyboard {
  const queue: Key[] = [];
  let wake: (() => void) | undefined;
  let wasRaw = false;
  let hasEnded = false;
  let expectsContinue = false;
  const enqueue = (key: Key): void => {
    queue.push(key);
    wake?.();
  };

  // Decoding on stdin itself would leave listeners there for good.
  const decoder = new (process.getBuiltinModule('node:stream').PassThrough)();
  process.getBuiltinModule('node:readline').emitKeypressEvents(decoder);
  decoder.on('keypress', (text: string | undefined, key: ReadlineKey) => enqueue(toKey(text, key)));

  const onData = (chunk: Buffer | string): void => {
    // A pasted CRLF is one Enter. Latin-1 keeps the bytes of a character that is split across chunks.
    const bytes = Buffer.from(chunk).toString('latin1').replace(/\r\n/g, '\r');
    decoder.emit('data', Buffer.from(bytes, 'latin1'));
  };
  const onEnd = (): void => {
    hasEnded = true;
    wake?.();
  };
  const onContinue = (): void => {
    // The shell has reset the terminal, but Node skips a call for the mode that it last set.
    input.setRawMode(false);
    input.setRawMode(true);
    if (!expectsContinue) enqueue({ name: 'continued', text: '' });
    // After `bg` and then `fg`, two of these signals arrive together.
    setImmediate(() => (expectsContinue = false));
  };

  return {
    grab(): void {
      wasRaw = !!input.isRaw;
      input.on('data', onData).on('end', onEnd).on('error', onEnd).setRawMode(true);
      input.resume();
      if (process.platform !== 'win32') process.on('SIGCONT', onContinue);
    },
    release(): Promise<void> {
      if (process.platform !== 'win32') process.off('SIGCONT', onContinue);
      input.setRawMode(wasRaw);
      input.off('data', onData).off('end', onEnd).off('error', onEnd).pause();
      // Node pauses stdin a tick after this. A reader that started any sooner would get no input.
      return new Promise((resolve) => setImmediate(resolve));
    },
    async next(): Promise<Key> {
      if (!queue.length && !hasEnded && !input.readableEnded)
        await new Promise<void>((resolve) => (wake = resolve));
      const key = queue.shift() ?? { name: 'end-of-input', text: '' };
      if (key.name === 'ctrl-c') throw INTERRUPTED;
      return key;
    },
    hasQueuedKeys: () => queue.length > 0,
    suspend(): void {
      if (input !== process.stdin) return;
      input.setRawMode(false);
      expectsContinue = true;
      // The process stops inside this call. Without a shell that could resume it, the system ignores
      // the signal. After `bg`, the next call stops it again until it is in the foreground.
      signalJob('SIGTSTP');
      input.setRawMode(true);
    },
  };
}
