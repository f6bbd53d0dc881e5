// Asks for one choice, for yes or no, or for several choices.
import { toBoolean } from '../../../values/kinds/boolean.js';
import type { Answer, Question } from '../core/question.js';
import { type Choice, ChoiceList } from './choice-list.js';
import { CYAN, DIM, GREEN, type Row } from './layout.js';
import type { Symbols } from './symbols.js';
import type { Submission, Widget, WidgetView } from './widget.js';

const YES_OR_NO: Choice[] = [
  { label: 'Yes', word: 'yes' },
  { label: 'No', word: 'no' },
];

function findYesOrNo(text: string): string | undefined {
  const value = toBoolean(text.replace(/^y$/i, 'yes').replace(/^n$/i, 'no'));
  return value === undefined ? undefined : value ? 'yes' : 'no';
}

function listChoices({ choices, isNumbered }: Question): Choice[] {
  return choices.map((word, index) => ({
    label: word || '""',
    word,
    number: isNumbered ? index + 1 : undefined,
  }));
}

/** The choices, and the one to start on. Enter alone must never pick a value for an optional param. */
function withDefault(question: Question): { choices: Choice[]; initial: number } {
  const { isYesOrNo, isRequired, defaultText } = question;
  const choices = isYesOrNo ? YES_OR_NO : listChoices(question);
  if (defaultText === undefined) {
    if (isYesOrNo) return { choices, initial: 1 };
    return { choices: isRequired ? choices : [{ label: 'Skip' }, ...choices], initial: 0 };
  }
  const defaultWord = isYesOrNo ? findYesOrNo(defaultText) : defaultText;
  const initial = choices.findIndex(
    ({ word }) => word === defaultWord || JSON.stringify(word) === defaultWord,
  );
  if (initial < 0)
    return { choices: [{ label: defaultText, note: 'default' }, ...choices], initial: 0 };
  const marked = choices.map((choice, index) =>
    index === initial ? { ...choice, note: 'default' } : choice,
  );
  return { choices: marked, initial };
}

function renderSearch({ search }: ChoiceList): Row {
  return [{ text: ' ' }, ...search.render()];
}

export function selectWidget(question: Question, symbols: Symbols): Widget {
  const { isYesOrNo, findChoice } = question;
  const { choices, initial } = withDefault(question);
  const list = new ChoiceList(choices, isYesOrNo ? findYesOrNo : findChoice, initial);
  const marker = (_: Choice, isHighlighted: boolean): Row => [
    isHighlighted
      ? { text: symbols.radioOn, style: GREEN }
      : { text: symbols.radioOff, style: DIM },
  ];

  return {
    press(key): void {
      const isSideways = !list.search.text && (key.name === 'left' || key.name === 'right');
      list.press(isSideways ? { name: key.name === 'left' ? 'up' : 'down', text: '' } : key);
    },
    submit(): Submission {
      const { highlighted, search } = list;
      if (!highlighted) return { answer: [search.text], isFinished: true };
      // A default that is merely accepted does not count as given, for `@requires` and `@conflicts`.
      const { word, note } = highlighted;
      return {
        answer: word === undefined || (note && !search.text) ? [] : [word],
        isFinished: true,
      };
    },
    accept(): void {},
    reject: () => list.clearSearch(),
    hasText: () => !!list.search.text,
    view: (height): WidgetView => ({
      afterTitle: renderSearch(list),
      body: list.render(height, marker),
      hints: [`${symbols.upDown} or ${isYesOrNo ? 'y/n' : 'type'} to choose`, 'Enter to confirm'],
    }),
  };
}

export function multiSelectWidget(question: Question, symbols: Symbols): Widget {
  const { choices, findChoice, separator, defaultText } = question;
  const list = new ChoiceList(listChoices(question), findChoice);
  let selected: Answer = [];

  const toggle = (word: string): void => {
    selected = selected.includes(word)
      ? selected.filter((each) => each !== word)
      : [...selected, word];
    list.clearSearch();
  };
  /** A space is text while it continues a name, such as `New York`. */
  const isTypingName = (): boolean => {
    const typed = list.search.text.toLowerCase();
    return !!typed && choices.some((choice) => choice.toLowerCase().startsWith(`${typed} `));
  };
  const marker = ({ word = '' }: Choice, isHighlighted: boolean): Row => [
    { text: `${isHighlighted ? symbols.pointer : ' '} `, style: CYAN },
    selected.includes(word)
      ? { text: symbols.checked, style: GREEN }
      : { text: symbols.unchecked, style: isHighlighted ? CYAN : DIM },
  ];

  return {
    press(key): void {
      const word = list.highlighted?.word;
      if (key.name === 'ctrl-a')
        selected = choices.every((each) => selected.includes(each)) ? [] : choices;
      else if (key.name === 'space' && word !== undefined && !isTypingName()) toggle(word);
      else list.press(key);
    },
    submit(): Submission {
      const { text } = list.search;
      if (!text.trim()) return { answer: selected, isFinished: true };
      const word = list.highlighted?.word;
      const typed = separator ? text.split(separator) : [text];
      const words = word === undefined ? typed.map((each) => findChoice(each) ?? each) : [word];
      return {
        answer: [...selected, ...words.filter((each) => !selected.includes(each))],
        isFinished: false,
      };
    },
    accept(answer): void {
      selected = answer;
      list.clearSearch();
    },
    reject: () => list.clearSearch(),
    hasText: () => !!list.search.text,
    view: (height): WidgetView => ({
      afterTitle: renderSearch(list),
      body: list.render(height, marker),
      hints: [
        selected.length ? `${selected.length} selected` : `${symbols.upDown} to move`,
        'Space to select',
        list.search.text ? 'Enter to add' : 'Enter to confirm',
        !selected.length && defaultText && `default: ${defaultText}`,
      ],
    }),
  };
}
