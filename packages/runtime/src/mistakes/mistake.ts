// A mistake on the command line is data. It becomes text, or a `UsageError`, only at an entry.

export interface Mistake {
  readonly problem: string;
  /** A second line, such as what was expected. */
  readonly detail?: string | false;
  readonly tip?: string | false;
}

/** A plain object, so that every copy of the runtime knows it, and no stack is captured. */
interface Refusal {
  readonly zeroargMistake: Mistake;
}

/** Ends the stage at hand. Typed as a constant so that the checker knows that nothing follows. */
export const refuse: (mistake: Mistake) => never = (mistake) => {
  throw { zeroargMistake: mistake } satisfies Refusal;
};

export function mistakeIn(thrown: unknown): Mistake | undefined {
  const refusal: Partial<Refusal> = Object(thrown);
  return refusal.zeroargMistake;
}

export type Outcome<T> = { value: T; mistake?: never } | { value?: never; mistake: Mistake };

/** Runs stages, and gives their value or the mistake that ended them. */
export function attempt<T>(work: () => T): Outcome<T> {
  try {
    return { value: work() };
  } catch (thrown) {
    const mistake = mistakeIn(thrown);
    if (!mistake) throw thrown;
    return { mistake };
  }
}

export function mistakeText({ problem, detail, tip }: Mistake): string {
  return problem + (detail ? `\n  ${detail}` : '') + (tip ? `\n\n  tip: ${tip}` : '');
}
