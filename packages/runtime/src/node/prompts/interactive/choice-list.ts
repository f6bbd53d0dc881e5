// A list of choices that the arrows move through, and that typing narrows down.
import type { Key } from '../core/keyboard.js';
import { DIM, type Row } from './layout.js';
import { LineEditor } from './line-editor.js';

export interface Choice {
  readonly label: string;
  /** The answer that it gives. Without one, it leaves the question unanswered. */
  readonly word?: string;
  /** The number that selects it. */
  readonly number?: number;
  readonly note?: string;
}

const PAGE = 10;
const STEPS: Record<string, number | undefined> = {
  up: -1,
  'ctrl-p': -1,
  down: 1,
  'ctrl-n': 1,
  tab: 1,
};
const JUMPS: Record<string, number | undefined> = {
  pageup: -PAGE,
  pagedown: PAGE,
  home: -Infinity,
  end: Infinity,
};

export class ChoiceList {
  readonly search = new LineEditor();
  private readonly all: readonly Choice[];
  private readonly findWord: (text: string) => string | undefined;
  private readonly initial: number;
  private matches: readonly Choice[];
  private index: number;
  private scrollTop = 0;
  /** A partial name only selects a choice that the user has seen highlighted, so never in a paste. */
  private isGuess = false;

  /** @param findWord Finds the choice that a whole name or a number stands for */
  constructor(all: readonly Choice[], findWord: (text: string) => string | undefined, initial = 0) {
    this.all = this.matches = all;
    this.findWord = findWord;
    this.initial = this.index = initial;
  }

  get highlighted(): Choice | undefined {
    return this.isGuess ? undefined : this.matches[this.index];
  }

  press(key: Key): void {
    const count = this.matches.length || 1;
    const [step, jump] = [STEPS[key.name], JUMPS[key.name]];
    if (step ?? jump) this.isGuess = false;
    if (step) this.index = (this.index + step + count) % count;
    else if (jump) this.index = Math.max(0, Math.min(count - 1, this.index + jump));
    else {
      const previous = this.search.text;
      this.search.press(key);
      if (this.search.text !== previous) this.filter();
    }
  }

  /** Shows all the choices again, and stays on the highlighted one. */
  clearSearch(): void {
    const current = this.matches[this.index];
    this.search.clear();
    this.filter();
    if (current) this.index = this.all.indexOf(current);
  }

  private filter(): void {
    const text = this.search.text.trim();
    const word = text ? this.findWord(text) : undefined;
    const exact = this.all.find((choice) => word !== undefined && choice.word === word);
    const position = ({ word: name }: Choice): number =>
      name?.toLowerCase().indexOf(text.toLowerCase()) ?? -1;
    this.matches = this.all.filter((choice) => !text || choice === exact || position(choice) >= 0);
    const best = exact ?? this.matches.find((choice) => position(choice) === 0);
    this.index = text ? Math.max(0, best ? this.matches.indexOf(best) : 0) : this.initial;
    this.isGuess = !!text && !exact;
  }

  /** @param marker The bullet or the checkbox of a choice */
  render(height: number, marker: (choice: Choice, isHighlighted: boolean) => Row): Row[] {
    this.isGuess = false;
    const { matches, index } = this;
    if (!matches.length) return [[{ text: 'Nothing matches', style: DIM }]];
    // A list that scrolls gives up one row to say how much is hidden.
    const shown = matches.length > height ? Math.max(1, height - 1) : matches.length;
    const top = Math.min(
      Math.max(this.scrollTop, index - shown + 1),
      index,
      matches.length - shown,
    );
    this.scrollTop = top;

    const numberWidth = String(this.all.filter(({ number }) => number).length).length;
    const rows = matches.slice(top, top + shown).map((choice): Row => {
      const { label, number, note } = choice;
      const isHighlighted = choice === matches[index];
      return [
        ...marker(choice, isHighlighted),
        { text: number ? ` ${String(number).padStart(numberWidth)})` : '', style: DIM },
        { text: ` ${label}`, style: isHighlighted ? undefined : DIM },
        { text: note ? ` (${note})` : '', style: DIM },
      ];
    });
    const below = matches.length - top - shown;
    const hidden = [top && `${top} more above`, below && `${below} more below`].filter(Boolean);
    return hidden.length ? [...rows, [{ text: hidden.join(', '), style: DIM }]] : rows;
  }
}
