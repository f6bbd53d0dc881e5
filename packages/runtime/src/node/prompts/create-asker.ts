// Picks the best way to ask that the streams allow.
import { readIfPermitted } from '../core/env.js';
import type { Output, Settings } from '../core/settings.js';
import type { Run } from '../core/stages.js';
import { getStdin } from '../input/stdin.js';
import { askPlainly } from './ask-plainly.js';
import * as interactive from './interactive/ask.js';
import { openKeyboard, type RawInput } from './core/keyboard.js';
import { keyboardLines, streamLines } from './line-reader.js';
import type { Asker } from './core/question.js';

/** Defined by scripts/build.ts. The second is true for the entries that hold every feature. */
declare const ZEROARG_COMMONJS: boolean;
declare const ZEROARG_LAZY_PROMPTS: boolean | undefined;

/**
 * The full runtime loads the interactive prompts from a file of their own, to spare other programs.
 * A bundler follows the `require`. It would follow `import()` too, but Rollup would then refuse to
 * write any program as one file. So a bundle of the ES module lacks the file, and asks plainly.
 */
function requireInteractive(): typeof interactive | undefined {
  try {
    return ZEROARG_COMMONJS
      ? require('./zeroarg-prompts.cjs')
      : process.getBuiltinModule('node:module').createRequire(import.meta.url)(
          './zeroarg-prompts.cjs',
        );
  } catch {
    return undefined;
  }
}

function hasRawMode(input: object): input is RawInput {
  return 'setRawMode' in input;
}

/** Questions go to stderr, so that stdout can still be piped. */
export function createAsker(settings: Settings, { writeStderr }: Run): Asker {
  const { Readable } = process.getBuiltinModule('node:stream');
  const screen: Output = settings.stderr ?? process.stderr;
  const stdin = getStdin(settings);
  const input = stdin instanceof Readable ? stdin : Readable.from(stdin);
  if (!hasRawMode(input)) return askPlainly(streamLines(input, screen), screen);

  const keyboard = openKeyboard(input);
  const term = readIfPermitted(settings.env ?? process.env, 'TERM');
  if (screen.isTTY && term !== 'dumb') {
    const askInteractively =
      typeof ZEROARG_LAZY_PROMPTS !== 'undefined' && ZEROARG_LAZY_PROMPTS
        ? requireInteractive()?.askInteractively
        : interactive.askInteractively;
    if (askInteractively) return askInteractively({ keyboard, screen, term, writeStderr });
  }
  return askPlainly(keyboardLines(keyboard, screen), screen);
}
