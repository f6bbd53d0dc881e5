// The plans of earlier runs, each kept while all that it rests on stays the same.
import {
  type CompilerOptions,
  type Fact,
  readCache,
  type Scope,
  writeCache,
} from '@zeroarg/compiler';
import type { Prepared } from './launch.js';
import { stampOf, type Unit } from './units.js';

export interface Request {
  /** As it was typed. */
  target: string;
  words: string[];
  options: Pick<CompilerOptions, 'tsconfig' | 'flow'>;
}

interface Entry extends Omit<Prepared, 'plan'> {
  options: CompilerOptions;
  main?: string;
  units: [string, Unit][];
  /** It serves no line that has one of these words. */
  avoids: string[];
}

/** A plan that was read for a longer path of commands is not kept. */
const LONGEST_START = 5;

/** Of the line, only the names of commands are written down. */
function keyOf({ target, options: { tsconfig, flow } }: Request, start: string[]): string {
  const installation = [import.meta.dirname, process.execPath, process.version];
  return JSON.stringify([...installation, process.cwd(), target, tsconfig, !!flow, start]);
}

export function remember(
  request: Request,
  prepared: Prepared,
  scopes: Scope[],
  facts: Fact[],
): void {
  const { plan, ...rest } = prepared;
  const [start = []] = scopes.map((scope) => scope.start).toSorted((a, b) => b.length - a.length);
  // A line that names one function must not get the warnings of the others.
  const avoids = scopes.flatMap(({ unread, others }) => [
    ...unread,
    ...(rest.warnings ? others : []),
  ]);
  const options = { ...plan.options, words: undefined };
  const entry: Entry = { ...rest, options, main: plan.main, units: [...plan.units], avoids };
  if (start.length <= LONGEST_START) writeCache(keyOf(request, start), entry, facts);
}

export function recall(request: Request): Prepared | undefined {
  const { words } = request;
  // Before the facts are checked, so that a later edit is seen when the file is loaded.
  const restamp = (entry: Entry): boolean => {
    for (const [file, unit] of entry.units) unit.stamp = stampOf(file);
    return !words.some((word) => entry.avoids.includes(word));
  };
  for (let length = Math.min(words.length, LONGEST_START); length >= 0; length--) {
    const entry = readCache<Entry>(keyOf(request, words.slice(0, length)), restamp);
    if (!entry) continue;
    const { program, warnings, options, main, units } = entry;
    const plan = { options: { ...options, words }, main, units: new Map(units) };
    return { program, warnings, plan };
  }
  return undefined;
}
