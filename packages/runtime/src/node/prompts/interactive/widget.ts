import type { Key } from '../core/keyboard.js';
import type { Answer } from '../core/question.js';
import type { Row } from './layout.js';

/** What Enter asks for. The answer is checked first. */
export interface Submission {
  readonly answer: Answer;
  /** False if it only adds an item to a list. */
  readonly isFinished: boolean;
}

export interface WidgetView {
  /** Follows the title, on the same row. */
  readonly afterTitle?: Row;
  readonly body: readonly Row[];
  /** Says which keys to press. */
  readonly hints: readonly (string | false | undefined)[];
}

/** The state of one kind of prompt. It neither reads nor writes the terminal. */
export interface Widget {
  /** Receives every key but Enter. */
  press(key: Key): void;
  submit(): Submission;
  /** Takes on a list that has passed its check with one more item. */
  accept(answer: Answer): void;
  /** The submission did not pass its check. */
  reject(): void;
  /** Ctrl-D ends the input only on an empty line. */
  hasText(): boolean;
  /** @param height How many rows a list may take */
  view(height: number): WidgetView;
}
