// The interactive prompts: passes keys to a widget, and redraws it. They look like @clack/prompts, but
// that library cannot take a choice's number, drops lines that are pasted ahead, answers a yes-or-no
// question before Enter, and does not resume after Ctrl-Z.
import { errorText, type ParseError } from '../../../pipeline/parse-error.js';
import type { Output } from '../../core/settings.js';
import type { Run } from '../../core/stages.js';
import type { Keyboard } from '../core/keyboard.js';
import type { Answer, AnswerCheck, Asker, Question } from '../core/question.js';
import { type Canvas, openCanvas } from './canvas.js';
import { multiSelectWidget, selectWidget } from './choice-widgets.js';
import { closedFrame, type FrameContext, openFrame } from './frames.js';
import { pickSymbols, type Symbols } from './symbols.js';
import { textWidget } from './text-widget.js';
import type { Submission, Widget } from './widget.js';

export interface Terminal {
  readonly keyboard: Keyboard;
  readonly screen: Output;
  /** The `TERM` variable. */
  readonly term: string | undefined;
  readonly writeStderr: Run['writeStderr'];
}

function createWidget(question: Question, symbols: Symbols): Widget {
  const { choices, isYesOrNo, isList, isSecret } = question;
  if (isSecret) return textWidget(question, symbols);
  if (isList) return (choices.length ? multiSelectWidget : textWidget)(question, symbols);
  return (choices.length || isYesOrNo ? selectWidget : textWidget)(question, symbols);
}

function errorLines(error: ParseError | undefined): string[] {
  if (!error) return [];
  const { problem, detail, tip } = errorText(error);
  const lines = [problem, detail, tip].flatMap((text) => (text ? text.split('\n') : []));
  return lines.map((line) => line.trim());
}

/** It grows when the author's parser prints something. */
function bytesPrinted(): number {
  const { stdout, stderr } = process;
  return (stdout.isTTY ? stdout.bytesWritten : 0) + stderr.bytesWritten;
}

/** One question, from its first frame to its answer. */
class Dialog {
  private readonly terminal: Terminal;
  private readonly question: Question;
  private readonly symbols: Symbols;
  private readonly canvas: Canvas;
  private readonly widget: Widget;
  private error: string[];

  constructor(terminal: Terminal, question: Question, previousError?: ParseError) {
    this.terminal = terminal;
    this.question = question;
    this.symbols = pickSymbols(terminal.term);
    this.canvas = openCanvas(terminal.screen, terminal.writeStderr);
    this.widget = createWidget(question, this.symbols);
    this.error = errorLines(previousError);
  }

  async run(check: AnswerCheck): Promise<Answer | undefined> {
    const { question, widget, canvas } = this;
    for (;;) {
      const submission = await this.readSubmission();
      if (!submission) return undefined;
      const { answer, isFinished } = submission;
      if (answer.length) {
        const printed = bytesPrinted();
        this.error = errorLines(await check(answer, isFinished));
        if (bytesPrinted() > printed) canvas.forget();
      } else this.error = question.isRequired ? ['an answer is required'] : [];

      if (this.error.length) widget.reject();
      else if (isFinished) return answer;
      else widget.accept(answer);
    }
  }

  private context(): FrameContext {
    return { question: this.question, symbols: this.symbols, ...this.canvas.size() };
  }

  private close(outcome: Answer | string): void {
    this.canvas.print(closedFrame(this.context(), outcome));
  }

  /** The terminal is released afterwards, since the author's parser may print, or may take a while. */
  private async readSubmission(): Promise<Submission | undefined> {
    const { keyboard, screen } = this.terminal;
    const draw = (): void => this.canvas.draw(openFrame(this.context(), this.widget, this.error));
    const resizable = screen === process.stderr ? process.stderr : undefined;
    // The echo must be off before the question appears.
    keyboard.grab();
    resizable?.on('resize', draw);
    let submission: Submission | undefined;
    try {
      draw();
      return (submission = await this.readKeys(draw));
    } finally {
      resizable?.off('resize', draw);
      this.close(submission?.answer ?? 'cancelled');
      await keyboard.release();
    }
  }

  private async readKeys(draw: () => void): Promise<Submission | undefined> {
    const { keyboard } = this.terminal;
    const { widget, canvas } = this;
    for (;;) {
      const key = await keyboard.next();
      if (key.name === 'enter') return widget.submit();
      if (key.name === 'end-of-input') return undefined;
      if (key.name === 'ctrl-d' && !widget.hasText()) {
        // As in a plain prompt, this finishes a list that has items.
        const submission = widget.submit();
        return this.question.isList && submission.answer.length ? submission : undefined;
      }
      if (key.name === 'ctrl-z') {
        this.close('paused');
        keyboard.suspend();
        canvas.forget();
      } else if (key.name === 'continued') canvas.forget();
      else {
        this.error = [];
        widget.press(key);
      }
      if (!keyboard.hasQueuedKeys()) draw();
    }
  }
}

export function askInteractively(terminal: Terminal): Asker {
  return (question, check, previousError) =>
    new Dialog(terminal, question, previousError).run(check);
}
