// Tries words on the runtime itself, so that a default means at build time what it will at run time.
import {
  attempt,
  BASIC_STAGES,
  givenFromData,
  JsonError,
  type Param,
  parseJson,
  partsIn,
  PORTABLE_PARTS,
  takesJson,
  type Value,
  withParts,
} from '@zeroarg/runtime';

const STAGES = withParts(BASIC_STAGES, partsIn(PORTABLE_PARTS));

/** The words of each use of an option. */
export type Uses = string[][];

function asParam(value: Value): Param {
  return { ...value, key: '', name: 'it', label: '' };
}

function tryAsDefault(uses: Uses, value: Value): ReturnType<typeof attempt> {
  const given = { param: asParam(value), from: 'it', uses };
  return attempt(() => STAGES.readGiven(given, { ...value, default: uses }, STAGES));
}

/** What the runtime would make of these words. Nothing where it would refuse them. */
export function readingOf(uses: Uses, value: Value): unknown {
  return tryAsDefault(uses, value).value;
}

/** Why the runtime would refuse these words, if it would. */
export function refusalOf(uses: Uses, value: Value): string | undefined {
  const { mistake } = tryAsDefault(uses, value);
  return mistake && (mistake.detail || mistake.problem);
}

/** The uses that one word stands for, as if a person had typed it. */
export function usesOfWord(word: string, { separator }: Value): Uses {
  return [separator ? word.split(separator) : [word]];
}

/** The uses that give a list or record, or nothing where the text is not JSON or nests too deep. */
export function usesOfJson(json: string, value: Value): Uses | undefined {
  if (takesJson(value)) return [[json]];
  try {
    const { uses } = givenFromData(asParam(value), parseJson(json), '');
    if (uses.flat().some((input) => /^(\[\.\.\.\]|\{\.\.\.\})$/.test(String(input))))
      return undefined;
    return uses.map((use) =>
      use.map(
        (input) =>
          (typeof input === 'object' && input.entry !== undefined ? `${input.entry}=` : '') +
          String(input),
      ),
    );
  } catch (error) {
    if (error instanceof JsonError) return undefined;
    throw error;
  }
}
