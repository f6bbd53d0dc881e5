// One line of text, edited with the keys that shells use.
import type { Key } from '../core/keyboard.js';
import { CURSOR, type Row, splitCharacters } from './layout.js';

type Motion = 'left' | 'right' | 'word-left' | 'word-right' | 'start' | 'end';

const MOVES: Record<string, Motion | undefined> = {
  left: 'left',
  'ctrl-b': 'left',
  right: 'right',
  'ctrl-f': 'right',
  'ctrl-left': 'word-left',
  'alt-left': 'word-left',
  'alt-b': 'word-left',
  'ctrl-right': 'word-right',
  'alt-right': 'word-right',
  'alt-f': 'word-right',
  home: 'start',
  'ctrl-a': 'start',
  end: 'end',
  'ctrl-e': 'end',
};

const DELETIONS: Record<string, Motion | undefined> = {
  backspace: 'left',
  delete: 'right',
  'ctrl-d': 'right',
  'ctrl-w': 'word-left',
  'alt-backspace': 'word-left',
  'alt-d': 'word-right',
  'ctrl-u': 'start',
  'ctrl-k': 'end',
};

/** The text that a motion passes over. */
function spanOf(motion: Motion, before: string, after: string): string {
  const spans: Record<Motion, () => string | undefined> = {
    left: () => splitCharacters(before).pop(),
    right: () => splitCharacters(after)[0],
    'word-left': () => /\S*\s*$/.exec(before)?.[0],
    'word-right': () => /^\s*\S*/.exec(after)?.[0],
    start: () => before,
    end: () => after,
  };
  return spans[motion]() ?? '';
}

export class LineEditor {
  private before = '';
  private after = '';

  get text(): string {
    return this.before + this.after;
  }

  clear(): void {
    this.before = this.after = '';
  }

  press({ name, text }: Key): void {
    const motion = MOVES[name] ?? DELETIONS[name];
    if (text) {
      this.before += text;
    } else if (motion) {
      const passed = spanOf(motion, this.before, this.after);
      const kept = MOVES[name] ? passed : '';
      if (motion === 'left' || motion === 'word-left' || motion === 'start') {
        this.before = this.before.slice(0, this.before.length - passed.length);
        this.after = kept + this.after;
      } else {
        this.before += kept;
        this.after = this.after.slice(passed.length);
      }
    }
  }

  /** @param mask What to show in place of each character */
  render(mask?: string): Row {
    const show = (text: string): string =>
      mask ? mask.repeat(splitCharacters(text).length) : text;
    return [{ text: show(this.before) }, CURSOR, { text: show(this.after) }];
  }
}
