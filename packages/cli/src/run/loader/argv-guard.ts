// A run compiles only the commands that its arguments can reach. Any module may change
// `process.argv` before the call to zeroarg, so a call with such a partial schema first asks the
// guard here whether the schema still serves.
import type { SchemaCoverage } from '@zeroarg/compiler';
import type { ModuleStore } from './module-store.js';

const GUARD_KEY = 'zeroarg.run.argvGuard';

/** A call with a partial schema: `offset` is where the call starts in its file. */
interface GuardedCall extends Pick<SchemaCoverage, 'start' | 'unread'> {
  file: string;
  offset: number;
}

/** Returns the code that goes before the call's schema. It is empty if the schema is complete. */
export function printArgvGuard(call: GuardedCall): string {
  if (!call.start.length && !call.unread.length) return '';
  return `globalThis[Symbol.for("${GUARD_KEY}")](${JSON.stringify(call)}) ?? `;
}

export function installArgvGuard(store: ModuleStore): void {
  const findOtherSchema = ({ file, offset, start, unread }: GuardedCall): unknown => {
    const args = process.argv.slice(2);
    const isCovered =
      start.every((word, position) => args[position] === word) &&
      !args.some((arg) => unread.includes(arg));
    return isCovered ? undefined : store.planning.compileSchema(file, offset, args);
  };
  Object.defineProperty(globalThis, Symbol.for(GUARD_KEY), {
    value: findOtherSchema,
    writable: true,
  });
}
