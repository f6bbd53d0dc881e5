import { looksLikeOption } from '../parsing/core/option-word.js';
import { errorMessage, type ParseError } from '../pipeline/parse-error.js';
import type { ParsedArgv } from '../pipeline/stages.js';

/** True if the error may be due to an option after `--`, which was read as an argument. */
function isCausedByDashes({ code, fields }: ParseError, argv: ParsedArgv): boolean {
  const { words, optionsEnd, spellings } = argv;
  const options = words.slice(optionsEnd + 1).filter((word) => looksLikeOption(word, spellings));
  if (code === 'invalid-value') return options.some((word) => word === fields.text);
  const isAboutArguments =
    code === 'unexpected-argument' || code === 'missing-required' || code === 'unknown-command';
  return isAboutArguments && options.length > 0;
}

/** An error's message. A user may not have typed the `--` at all, since pnpm passes its own on. */
export function explainError(error: ParseError, argv: ParsedArgv | undefined): string {
  return errorMessage(
    error,
    argv && isCausedByDashes(error, argv) && "options after '--' are read as arguments",
  );
}
