// When a library's parameter takes either text or bytes, the word `-` passes stdin as bytes.
import { stdinUsedTwice } from '../../errors/source-errors.js';
import { fail } from '../../pipeline/parse-error.js';
import type { Accept } from '../../schema/schema.js';
import type { Settings } from '../core/settings.js';
import { readStdin } from '../input/stdin.js';

/** Takes the place of stdin in the arguments, until the whole line is known to be valid. */
export class StdinPlaceholder {
  constructor(
    readonly form: Accept['stdinAs'],
    readonly origin: string,
  ) {}
}

interface PlaceholderLocation {
  readonly placeholder: StdinPlaceholder;
  readonly holder: object;
  readonly key: string;
}

function findPlaceholders(value: unknown): PlaceholderLocation[] {
  const isData = Array.isArray(value) || Object.getPrototypeOf(value ?? 0) === Object.prototype;
  const holder: object = isData ? Object(value) : {};
  return Object.entries(holder).flatMap(([key, child]) =>
    child instanceof StdinPlaceholder
      ? [{ placeholder: child, holder, key }]
      : findPlaceholders(child),
  );
}

/** Replaces the placeholder in `args`, if there is one, with the bytes of stdin. */
export async function fillInStdin(args: unknown[], settings: Settings): Promise<void> {
  const [first, second] = findPlaceholders(args);
  if (!first) return;
  const { form, origin } = first.placeholder;
  if (second) fail(stdinUsedTwice({ first: origin, second: second.placeholder.origin }));
  const bytes = await readStdin(settings, origin);
  Reflect.set(first.holder, first.key, form === 'view' ? bytes : new Uint8Array(bytes).buffer);
}
