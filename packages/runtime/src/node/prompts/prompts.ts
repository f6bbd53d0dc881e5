// `@prompt`: asks for the values that no source has given. Binding cannot wait, so it fails when it
// needs an answer. `bindAsync` catches that error, asks the question, and binds again.
import { missingRequired } from '../../errors/command-line-errors.js';
import { activeParams } from '../../pipeline/context.js';
import { asParseError, attempt, fail, type ParseError } from '../../pipeline/parse-error.js';
import {
  rawFromWords,
  type RawValue,
  type RawValues,
  ValueSource,
} from '../../pipeline/raw-value.js';
import type { Binding, BoundCall, BoundValue, CallRequest } from '../../pipeline/stages.js';
import { displayName, paramId, type ParamId } from '../../schema/params.js';
import type { Param, Value } from '../../schema/schema.js';
import { shownDefault } from '../../schema/stored-text.js';
import { endBySignal, EXIT_SIGINT } from '../core/exit.js';
import type { Settings } from '../core/settings.js';
import type { ExitCode, NodeFeature, Run } from '../core/stages.js';
import { stdinIsTerminal } from '../input/stdin.js';
import { findError } from './check-answer.js';
import { signalJob } from './core/job-control.js';
import { INTERRUPTED } from './core/keyboard.js';
import { type Answer, type AnswerCheck, type Asker, describeQuestion } from './core/question.js';
import { createAsker } from './create-asker.js';
import { nextQuestion, optionalQuestions, type WantedParam } from './next-question.js';

/** A question that a binding has failed for. `isRetry` means that the error is in an earlier answer. */
interface OpenQuestion extends WantedParam {
  readonly request: CallRequest;
  readonly valueType: Value;
  readonly isRetry?: true;
}

/** Stderr must be a terminal too, since a question that goes to a log file would look like a hang. */
function whyCannotAsk(settings: Settings): string | undefined {
  if (!stdinIsTerminal(settings)) return 'stdin is not a terminal';
  return settings.stderr || process.stderr.isTTY ? undefined : 'stderr is not a terminal';
}

function unaskedWarning(param: Param, reason: string): string {
  const fallback = shownDefault(param) ?? (param.secret ? undefined : param.default?.join(', '));
  const otherwise = param.default?.length ? 'using its default' : 'going ahead without it';
  const outcome = fallback ? `using ${fallback}` : otherwise;
  return `cannot ask for ${displayName(param)} because ${reason}; ${outcome}`;
}

/** Does what the terminal would have done at Ctrl-C, had it not been in raw mode. */
function interruptProcess(settings: Settings): void {
  endBySignal();
  if (settings.stdin && settings.stdin !== process.stdin) return;
  // This process gets the signal too, and must live until its `exit` listeners have run.
  process.on('SIGINT', () => {});
  signalJob('SIGINT');
}

export const prompts: NodeFeature = (inner, { settings }) => {
  /** An empty answer is stored as `undefined`, so that the question is not repeated. */
  const answers = new Map<ParamId, RawValue | undefined>();
  /** The optional params whose question met the end of the input. */
  const unanswered = new Set<ParamId>();
  const questions = new WeakMap<ParseError, OpenQuestion>();
  /** What the sources gave in the current binding, even if that binding went on to fail. */
  let currentBinding: Binding | undefined;
  /** The type of each omitted param. The chosen member of a union may allow fewer choices. */
  const omittedTypes = new Map<Param, Value>();
  let ask: Asker | undefined;

  /** Rethrows what was thrown, unless it calls for a question and that question gets an answer. */
  const askOrRethrow = async (thrown: unknown, run: Run): Promise<void> => {
    const error = asParseError(thrown);
    const open = error && questions.get(error);
    if (!open) throw thrown;
    const { param, valueType, request, isRequired, isRetry } = open;
    const question = describeQuestion(param, valueType, isRequired);
    const toRaw = (answer: Answer): RawValue =>
      rawFromWords(param, answer.map(question.toWords), ValueSource.CommandLine);
    const check: AnswerCheck = async (answer, isFinished) => {
      const problem = await findError(toRaw(answer), valueType, request, run);
      return isFinished || problem?.code !== 'too-few-items' ? problem : undefined;
    };

    ask ??= createAsker(settings, run);
    const answer = await ask(question, check, isRetry && error);
    if (!answer && (isRequired || isRetry)) throw thrown;
    if (!answer) unanswered.add(paramId(param));
    answers.set(paramId(param), answer?.length ? toRaw(answer) : undefined);
  };

  /** Going ahead in silence would let `yes | tool` look as if it had confirmed something. */
  const warnOfUnasked = (call: BoundCall, reason: string | undefined): BoundCall => {
    const warnings = optionalQuestions(call)
      .filter((param) => reason ?? unanswered.has(paramId(param)))
      .map((param) => unaskedWarning(param, reason ?? 'the input has ended'));
    return { ...call, warnings: [...call.warnings, ...warnings] };
  };

  return {
    applyFallbacks(binding): RawValues {
      const given = inner.applyFallbacks(binding);
      if (!binding.request.effects) return given;
      const values = { ...Object.fromEntries(answers), ...given };
      currentBinding = { ...binding, values };
      return values;
    },
    bindOmitted(param, valueType, binding): BoundValue {
      // While several members of a union are possible, the param's own type covers them all.
      const isAmbiguous = (omittedTypes.get(param) ?? valueType) !== valueType;
      omittedTypes.set(param, isAmbiguous ? param : valueType);
      return inner.bindOmitted(param, valueType, binding);
    },
    convertValue(conversion): unknown {
      const { raw, valueType } = conversion;
      const { param } = raw;
      if (!currentBinding || answers.get(paramId(param)) !== raw)
        return inner.convertValue(conversion);
      const { value, error } = attempt(() => inner.convertValue(conversion));
      if (!error) return value;
      const { request } = currentBinding;
      questions.set(error, { param, valueType, request, isRequired: true, isRetry: true });
      return fail(error);
    },
    bind(request): BoundCall {
      if (!activeParams(request).some(({ prompt }) => prompt)) return inner.bind(request);
      const reason = whyCannotAsk(settings);
      if (reason) return warnOfUnasked(inner.bind(request), reason);

      omittedTypes.clear();
      const { value: call, error } = attempt(() => inner.bind(request));
      const binding = currentBinding && {
        ...currentBinding,
        values: inner.resolveConflicts(currentBinding),
      };
      currentBinding = undefined;
      const wanted = binding && nextQuestion(binding, error, (each) => answers.has(paramId(each)));
      if (!wanted) return error ? fail(error) : warnOfUnasked(call, undefined);
      const { param } = wanted;
      const missing = missingRequired({ missing: [param] });
      questions.set(missing, { ...wanted, request, valueType: omittedTypes.get(param) ?? param });
      return fail(missing);
    },
    async bindAsync(request, run): Promise<BoundCall> {
      for (;;) {
        try {
          return await inner.bindAsync(request, run);
        } catch (thrown) {
          await askOrRethrow(thrown, run);
        }
      }
    },
    runCommand: (thunk, argv, run) =>
      inner.runCommand(thunk, argv, run).catch((thrown: unknown): ExitCode => {
        if (thrown !== INTERRUPTED) throw thrown;
        if (run.ownsProcess) interruptProcess(settings);
        return EXIT_SIGINT;
      }),
  };
};
