// `@prompt`: asks for the values that no source has given. Binding cannot wait, so it fails when it
// needs an answer. `bindAsync` catches that error, asks the question, and binds again.
import { missingRequired } from '../../errors/command-line-errors.js';
import { activeParams } from '../../pipeline/context.js';
import {
  asParseError,
  attempt,
  errorMessage,
  fail,
  type ParseError,
} from '../../pipeline/parse-error.js';
import {
  rawFromWords,
  type RawValue,
  type RawValues,
  ValueSource,
} from '../../pipeline/raw-value.js';
import type { Binding, BoundCall, CallRequest } from '../../pipeline/stages.js';
import { paramId, type ParamId } from '../../schema/params.js';
import type { Settings } from '../core/settings.js';
import type { NodeFeature } from '../core/stages.js';
import { stdinIsTerminal } from '../input/stdin.js';
import { nextQuestion, type Question } from './next-question.js';
import { askFor } from './question.js';
import { openTerminal, type Terminal } from './terminal.js';

/** Stderr must be a terminal too, since a question that goes to a log file would look like a hang. */
function canPrompt(request: CallRequest, settings: Settings): boolean {
  return (
    activeParams(request).some(({ prompt }) => prompt) &&
    stdinIsTerminal(settings) &&
    (!!settings.stderr || process.stderr.isTTY)
  );
}

export const prompts: NodeFeature = (inner, { settings }) => {
  /** An empty answer is stored as `undefined`, so that the question is not repeated. */
  const answers = new Map<ParamId, RawValue | undefined>();
  /** The errors that call for a question. `isRetry` means that the error is in an earlier answer. */
  const questions = new WeakMap<ParseError, Question & { isRetry?: true }>();
  /** What the sources gave in the current binding, even if that binding went on to fail. */
  let currentBinding: Binding | undefined;
  let terminal: Terminal | undefined;

  /** Rethrows what was thrown, unless it calls for a question and that question gets an answer. */
  const askOrRethrow = async (thrown: unknown): Promise<void> => {
    const error = asParseError(thrown);
    const question = error && questions.get(error);
    if (!question) throw thrown;
    const { param, isRequired, isRetry } = question;
    terminal ??= openTerminal(settings);
    if (isRetry) terminal.say(errorMessage(error));
    const words = await askFor(param, terminal);
    if (!words && isRequired) throw thrown;
    const raw = words?.length ? rawFromWords(param, words, ValueSource.CommandLine) : undefined;
    answers.set(paramId(param), raw);
  };

  return {
    applyFallbacks(binding): RawValues {
      const given = inner.applyFallbacks(binding);
      if (!binding.request.effects) return given;
      const values = { ...Object.fromEntries(answers), ...given };
      currentBinding = { ...binding, values };
      return values;
    },
    convertValue(conversion): unknown {
      const { raw } = conversion;
      if (answers.get(paramId(raw.param)) !== raw) return inner.convertValue(conversion);
      const { value, error } = attempt(() => inner.convertValue(conversion));
      if (!error) return value;
      questions.set(error, { param: raw.param, isRequired: true, isRetry: true });
      return fail(error);
    },
    bind(request): BoundCall {
      if (!canPrompt(request, settings)) return inner.bind(request);
      const { value: call, error } = attempt(() => inner.bind(request));
      const binding = currentBinding;
      currentBinding = undefined;
      const question =
        binding && nextQuestion(binding, error, (each) => answers.has(paramId(each)));
      if (!question) return error ? fail(error) : call;
      const unanswered = missingRequired({ missing: [question.param] });
      questions.set(unanswered, question);
      return fail(unanswered);
    },
    async bindAsync(request, run): Promise<BoundCall> {
      for (;;) {
        try {
          return await inner.bindAsync(request, run);
        } catch (thrown) {
          await askOrRethrow(thrown);
        }
      }
    },
  };
};
