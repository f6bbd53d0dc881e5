// `complete`: a script has started the program for the values of one param.
import { unbound } from '../bind/unbound.js';
import type { Settings } from '../node/settings.js';
import type { NodePart, Run } from '../node/stages.js';
import type { Bound, Line, Program } from '../stages.js';
import { isOfferable, REQUEST, VALUE_MARK } from './protocol.js';

declare module '../stages.js' {
  interface Program {
    /** The keys of `complete`, where the program can answer for them. */
    readonly completeKeys?: readonly string[];
  }

  interface Line {
    readonly wanted?: Wanted;
  }
}

interface Wanted {
  readonly key: string;
  readonly prefix: string;
}

/** The shell is frozen for as long as the program runs. */
const PATIENCE_MS = 10_000;

function completersOf(program: Program): NonNullable<Settings['complete']> {
  const settings: Settings = program.settings;
  return settings.complete ?? {};
}

async function printValues({ key, prefix }: Wanted, program: Program, run: Run): Promise<void> {
  // A script from another build may ask for a key that is gone.
  if (!program.completeKeys?.includes(key)) return;
  const result = (await completersOf(program)[key]?.(prefix)) ?? [];
  const values = typeof result === 'string' ? [result] : Array.from(result, String);
  const lines = values.filter(isOfferable).map((value) => `${VALUE_MARK}${value}\n`);
  // The function may have left a line of its own unfinished.
  run.stdout.write(`\n${lines.join('')}`);
}

export const complete: NodePart = (inner) => ({
  prepare: (program) =>
    inner.prepare({ ...program, completeKeys: Object.keys(completersOf(program)) }),
  select(words, program): Line {
    const [first, key = '', prefix = ''] = words;
    if (first !== REQUEST) return inner.select(words, program);
    return { ...inner.select([], program), lacksCommand: false, wanted: { key, prefix } };
  },
  settle(line, run): Bound | Promise<Bound> {
    if (!line.wanted) return inner.settle(line, run);
    return unbound(line);
  },
  async call(thunk, bound, run): Promise<number | undefined> {
    const { wanted, program } = bound.line;
    if (!wanted) return inner.call(thunk, bound, run);
    const isOwn = run.ownsProcess || process.argv[2] === REQUEST;
    // Deno's timer may be a number.
    if (isOwn) setTimeout(() => process.exit(1), PATIENCE_MS).unref?.();
    const code = await printValues(wanted, program, run).then(() => 0, run.report);
    // A connection that the function left open must not keep the shell waiting.
    if (isOwn) process.stdout.write('', () => process.exit(code));
    return code;
  },
});
