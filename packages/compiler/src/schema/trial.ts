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
  type Value,
  withParts,
} from '@zeroarg/runtime';

const STAGES = withParts(BASIC_STAGES, partsIn(PORTABLE_PARTS));

/** The words of each use of an option. */
export type Uses = string[][];

function asParam(value: Value): Param {
  return { ...value, key: '', name: 'it', label: '' };
}

/** Why the runtime would refuse these words, if it would. */
export function refusalOf(uses: Uses, value: Value): string | undefined {
  const given = { param: asParam(value), from: 'it', uses };
  const { mistake } = attempt(() => STAGES.readGiven(given, value, STAGES));
  return mistake && (mistake.detail || mistake.problem);
}

/** The uses that one word stands for, as if a person had typed it. */
export function usesOfWord(word: string, _value: Value): Uses {
  return [[word]];
}

/** The uses that give a list or record, or nothing where the text is not JSON or nests too deep. */
export function usesOfJson(json: string, value: Value): Uses | undefined {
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
