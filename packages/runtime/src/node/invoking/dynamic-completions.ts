// The `complete` setting. When Tab is pressed, the shell's script starts the program with a hidden
// flag, and the program prints the values to offer instead of running a command.
import { COMPLETE_FLAG, isCompletable, VALUE_PREFIX } from '../../completions/protocol.js';
import type { ParsedArgv } from '../../pipeline/stages.js';
import type { Completer, Output } from '../core/settings.js';
import type { ExitCode, NodeFeature } from '../core/stages.js';

/** The user's shell is frozen for as long as the program runs. */
const TIMEOUT_MS = 10_000;

async function printValues(completer: Completer, prefix: string, stdout: Output): Promise<void> {
  const result = (await completer(prefix)) ?? [];
  const values = typeof result === 'string' ? [result] : Array.from(result, String);
  const lines = values.filter(isCompletable).map((value) => `${VALUE_PREFIX}${value}\n`);
  // The first newline ends any unfinished line that the completer has printed itself.
  stdout.write(`\n${lines.join('')}`);
}

export const dynamicCompletions: NodeFeature = (inner, { settings: { complete = {} } }) => {
  const keys = Object.keys(complete);
  let tabRequest: { key: string; prefix: string } | undefined;
  return {
    completerKeys: keys,
    resolve(words, program): ParsedArgv {
      const [first, key = '', prefix = ''] = words;
      if (first !== COMPLETE_FLAG) return inner.resolve(words, program);
      tabRequest = { key, prefix };
      return inner.resolve([], program);
    },
    async runCommand(thunk, argv, run): Promise<ExitCode> {
      if (!tabRequest) return inner.runCommand(thunk, argv, run);
      const { key, prefix } = tabRequest;
      // A program may pass `process.argv` on through the `argv` setting.
      const startedByShell = run.ownsProcess || process.argv[2] === COMPLETE_FLAG;
      // Deno's timer may be a plain number, which has no `unref`.
      if (startedByShell) setTimeout(() => process.exit(1), TIMEOUT_MS).unref?.();
      // A script from an older build may ask for a key that no longer exists.
      const code = keys.includes(key)
        ? await printValues((typed) => complete[key]?.(typed) ?? [], prefix, run.stdout).then(
            () => 0,
            run.report,
          )
        : 0;
      // A connection that the completer left open must not keep the shell waiting.
      if (startedByShell) process.stdout.write('', () => process.exit(code));
      return code;
    },
  };
};
