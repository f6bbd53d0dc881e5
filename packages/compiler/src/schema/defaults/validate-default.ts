// Tries a default on the runtime itself, so that it means the same at build time as at run time.
import {
  attempt,
  convertRawValue,
  createPortableProgram,
  errorText,
  isPlainObject,
  JsonSyntaxError,
  type Param,
  parseJson,
  rawFromData,
  rawFromWords,
  takesJson,
  type Value,
  ValueSource,
} from '@zeroarg/runtime';

/** Converting a value needs only the stages, so the program is an empty one. */
const { stages } = createPortableProgram({ version: 1, name: '', usage: '' });

/** The words of each occurrence of an option. */
export type Uses = string[][];

/** The name is for the rare error that has no detail, which then reads "it needs 2 values". */
function toParam(value: Value): Param {
  return { ...value, key: '', name: 'it', label: '' };
}

function tryDefault(words: Uses, value: Value): ReturnType<typeof attempt> {
  const raw = rawFromWords(toParam(value), words, ValueSource.Default);
  return attempt(() => convertRawValue(raw, value, stages));
}

/** The value that the runtime would make of these words, or `undefined` if it would reject them. */
export function readingOf(words: Uses, value: Value): unknown {
  return tryDefault(words, value).value;
}

/** Why the runtime would reject these words, if it would. */
export function refusalOf(words: Uses, value: Value): string | undefined {
  const { error } = tryDefault(words, value);
  const text = error && errorText(error);
  return text && (text.detail || text.problem);
}

/** Splits one word as the runtime would if a user had typed it. */
export function usesOfWord(word: string, { separator }: Value): Uses {
  return [separator ? word.split(separator) : [word]];
}

/** The words for a list or record written as JSON. It is `undefined` if the JSON is invalid or too deep. */
export function usesOfJson(json: string, value: Value): Uses | undefined {
  if (takesJson(value)) return [[json]];
  try {
    const { occurrences } = rawFromData(toParam(value), parseJson(json), '', {
      source: ValueSource.Default,
    });
    const items = occurrences.flat().filter((item) => typeof item !== 'string');
    if (items.some(({ data }) => Array.isArray(data) || isPlainObject(data))) return undefined;
    return occurrences.map((occurrence) =>
      occurrence.map((item) =>
        typeof item === 'string' || item.entryKey === undefined
          ? String(item)
          : `${item.entryKey}=${String(item)}`,
      ),
    );
  } catch (error) {
    if (error instanceof JsonSyntaxError) return undefined;
    throw error;
  }
}
