// Puts the title, the bar at the left and the footer around a widget.
import type { Answer, Question } from '../core/question.js';
import { CYAN, DIM, GREEN, RED, type Row, type Span, wrapRow, YELLOW } from './layout.js';
import type { Symbols } from './symbols.js';
import type { Widget } from './widget.js';

/** The bar and its padding, and a last column that stays free so that the terminal never wraps. */
const MARGINS = 4;
const MAX_LIST_HEIGHT = 12;
/** A finished prompt stays in the scrollback, so it does not show how long a secret is. */
const MASK_LENGTH = 8;

export interface FrameContext {
  readonly question: Question;
  readonly symbols: Symbols;
  readonly columns: number;
  readonly rows: number;
}

/** Wraps the rows, with `first` before the first of them and `rest` before the others. */
function withGutter(content: readonly Row[], first: Span, rest: Span, columns: number): Row[] {
  return content
    .flatMap((row) => wrapRow(row, Math.max(1, columns - MARGINS)))
    .map((row, index) => [index ? rest : first, { text: '  ' }, ...row]);
}

export function openFrame(context: FrameContext, widget: Widget, error: readonly string[]): Row[] {
  const { question, symbols, columns, rows } = context;
  const style = error.length ? YELLOW : CYAN;
  const icon = { text: error.length ? symbols.error : symbols.active, style };
  const bar = { text: symbols.bar, style };

  // Rows wrap in a narrow window, so the list shrinks until the whole frame fits.
  for (let height = MAX_LIST_HEIGHT; ; height--) {
    const { afterTitle = [], body, hints } = widget.view(height);
    const footer = error.length
      ? error.map((text) => [{ text, style }])
      : [[{ text: hints.filter(Boolean).join(', '), style: DIM }]];
    const frame = [
      ...withGutter([[{ text: question.title }, ...afterTitle]], icon, bar, columns),
      ...withGutter(body, bar, bar, columns),
      ...withGutter(footer, { text: symbols.barEnd, style }, { text: ' ' }, columns),
    ];
    if (frame.length <= rows || height === 1) return frame;
  }
}

function summarize({ question, symbols }: FrameContext, answer: Answer): string {
  const { isSecret, isYesOrNo, isList, defaultText } = question;
  if (isSecret && answer.length) return symbols.mask.repeat(MASK_LENGTH);
  if (answer.length) return answer.join(', ');
  if (isYesOrNo && defaultText === 'true') return 'yes';
  return defaultText ?? (isList ? 'none' : 'skipped');
}

/** @param outcome The answer, or a word that says why there is none */
export function closedFrame(context: FrameContext, outcome: Answer | string): Row[] {
  const { question, symbols, columns } = context;
  const isAnswered = typeof outcome !== 'string';
  const icon = isAnswered
    ? { text: symbols.done, style: GREEN }
    : { text: symbols.cancelled, style: RED };
  const bar = { text: symbols.bar, style: DIM };
  const text = isAnswered ? summarize(context, outcome) : outcome;
  return [
    ...withGutter([[{ text: question.title }]], icon, bar, columns),
    ...withGutter(
      [[{ text, style: DIM }]],
      { text: symbols.barEnd, style: DIM },
      { text: ' ' },
      columns,
    ),
    [],
  ];
}
