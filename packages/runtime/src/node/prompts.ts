// `@prompt`: asks for what no source has given, once the rest of the line is right.
import { paramsOf } from '../bind/bind.js';
import { rivalsOf } from '../bind/relations.js';
import { attempt, type Mistake, mistakeIn, mistakeText, refuse } from '../mistakes/mistake.js';
import { missingRequired } from '../mistakes/sentences.js';
import { afterSupply, withStages } from '../program/with-stages.js';
import type { Member, OptionSet, Param } from '../schema.js';
import type { Binding, Bound, Given, Line, Stages } from '../stages.js';
import { type Terminal, terminalOf } from './ask.js';
import { askFor } from './question.js';
import { isTerminal } from './read-input.js';
import type { Settings } from './settings.js';
import type { NodePart } from './stages.js';

declare module '../schema.js' {
  interface Param {
    /** Asked for where it is missing. A string is the question. */
    prompt?: true | string;
  }
}

declare module '../mistakes/mistake.js' {
  interface Mistake {
    /** What to ask for, in place of reporting it. */
    readonly question?: { readonly param: Param; readonly isNeeded: boolean };
    /** The param whose answer it is in. */
    readonly retry?: Param;
  }
}

/** A question that is written to a file would look like a hang. */
function canAsk(line: Line): boolean {
  const { program } = line;
  const { stderr }: Settings = program.settings;
  return (
    paramsOf(line).some(({ prompt }) => prompt) &&
    isTerminal(program) &&
    (!!stderr || process.stderr.isTTY)
  );
}

/** The options in a side of a union, or in an optional object, which are not always wanted. */
function conditionalIn(set: OptionSet | undefined): (Param | undefined)[] {
  const inside = (member: Member, isConditional: boolean): (Param | undefined)[] => {
    const { param, variants = [], unmentioned } = member;
    const mayBeAbsent =
      variants.length > 1 || param !== undefined || (!!unmentioned && member !== set?.layout);
    return [
      ...(isConditional ? [set?.params[param ?? -1]] : []),
      ...variants.flat().flatMap((each) => inside(each, isConditional || mayBeAbsent)),
    ];
  };
  return set?.layout ? inside(set.layout, false) : [];
}

/** The names that would mend a mistake. Where there are several ways, those of the first. */
function lackedBy({ problem, lacks }: Mistake): string[] {
  const { problem: opening } = missingRequired([]);
  if (!problem.startsWith(opening)) return lacks ? [lacks] : [];
  return (
    problem
      .slice(opening.length)
      .split(', or ')[0]
      ?.split(/, | and /) ?? []
  );
}

export const prompts: NodePart = (inner) => {
  /** An empty answer is kept too, so that it is not asked again. */
  const answers = new Map<string, Given | undefined>();

  const nextQuestion = (binding: Binding, mistake: Mistake | undefined): Mistake['question'] => {
    const { line, params, givens } = binding;
    const lacked = mistake ? lackedBy(mistake) : [];
    const open = params.filter((param) => param.prompt && !givens[param.name]);
    const isAskable = (name: string): boolean => open.some((param) => param.name === name);
    if (mistake && !(lacked.length && lacked.every(isAskable))) return undefined;
    const conditional = [line.target.options, line.program.schema.globals].flatMap(conditionalIn);
    const isWanted = (param: Param): boolean =>
      !answers.has(param.name) && !conditional.includes(param) && !rivalsOf(param, binding).length;
    const param = open.find((each) => lacked.includes(each.name) || isWanted(each));
    return param && { param, isNeeded: lacked.includes(param.name) };
  };

  /** Marks a mistake in an answer, so that it is asked again. */
  const checkingAnswers = (stages: Stages): Partial<Stages> => ({
    readGiven(given, value, all): unknown {
      const { value: result, mistake } = attempt(() => stages.readGiven(given, value, all));
      if (!mistake) return result;
      const isAnswer = answers.get(given.param.name) === given;
      return refuse(isAnswer ? { ...mistake, retry: given.param } : mistake);
    },
  });

  const bind = (line: Line): Bound => {
    if (!canAsk(line)) return inner.bind(line);
    let binding: Binding | undefined;
    const answered = afterSupply(line, (supplied) => {
      const givens = { ...Object.fromEntries(answers), ...supplied.givens };
      binding = { ...supplied, givens };
      return givens;
    });
    const { value, mistake } = attempt(() => inner.bind(withStages(answered, checkingAnswers)));
    const question = binding && nextQuestion(binding, mistake);
    if (question) refuse({ ...missingRequired([question.param.name]), question });
    return mistake ? refuse(mistake) : value;
  };

  const answer = async (param: Param, mistake: Mistake, terminal: Terminal): Promise<void> => {
    const { question, retry } = mistake;
    if (retry) terminal.say(mistakeText(mistake));
    const uses = await askFor(param, terminal);
    if (!uses && (retry || question?.isNeeded)) refuse(mistake);
    answers.set(param.name, uses?.length ? { param, from: param.name, uses } : undefined);
  };

  return {
    bind,
    async settle(line, run): Promise<Bound> {
      let terminal: Terminal | undefined;
      for (;;) {
        try {
          return await inner.settle(line, run);
        } catch (thrown) {
          const mistake = mistakeIn(thrown);
          const param = mistake?.retry ?? mistake?.question?.param;
          if (!mistake || !param) throw thrown;
          await answer(param, mistake, (terminal ??= terminalOf(line.program)));
        }
      }
    },
  };
};
