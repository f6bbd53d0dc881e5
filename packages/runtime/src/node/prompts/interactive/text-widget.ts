// Asks for text, a secret, or a list of either.
import type { Answer, Question } from '../core/question.js';
import { DIM, GREEN, type Row } from './layout.js';
import { LineEditor } from './line-editor.js';
import type { Symbols } from './symbols.js';
import type { Submission, Widget, WidgetView } from './widget.js';

export function textWidget(question: Question, symbols: Symbols): Widget {
  const { isList, isSecret, isRequired, defaultText, format } = question;
  const editor = new LineEditor();
  const mask = isSecret ? symbols.mask : undefined;
  let items: Answer = [];
  /** The line is cleared after an error, so that the next answer can simply be typed. Up recalls it. */
  let rejectedText = '';

  const renderItem = (item: string): Row => [
    { text: `${symbols.checked} `, style: GREEN },
    { text: mask?.repeat(item.length) ?? item },
  ];

  return {
    press: (key) =>
      editor.press(key.name === 'up' && !editor.text ? { name: '', text: rejectedText } : key),
    submit: (): Submission =>
      editor.text.trim()
        ? { answer: [...items, editor.text], isFinished: !isList }
        : { answer: items, isFinished: true },
    accept(answer): void {
      items = answer;
      rejectedText = '';
      editor.clear();
    },
    reject(): void {
      // The user cannot see a secret, and so cannot correct it.
      rejectedText = isSecret ? '' : editor.text;
      editor.clear();
    },
    hasText: () => !!editor.text,
    view(): WidgetView {
      const isBlank = !editor.text && !items.length;
      const recallHint = !editor.text && rejectedText && `(${symbols.up} to edit your answer)`;
      const placeholder = [isBlank && defaultText, recallHint].filter(Boolean).join(' ');
      const canSkip = isBlank && !isRequired;
      return {
        body: [
          ...items.map(renderItem),
          [...editor.render(mask), { text: placeholder, style: DIM }],
        ],
        hints: [
          format,
          isList && 'Enter adds an item',
          canSkip && (defaultText ? 'leave empty for the default' : 'leave empty to skip'),
          isList && !canSkip && 'an empty line ends the list',
        ],
      };
    },
  };
}
