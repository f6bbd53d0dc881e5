// `child_process.fork` and `cluster.fork` start Node with the flags in `process.execArgv`. Flags that
// are added there give a child process the hooks, and cost nothing to a program that never forks.
import { join, resolve } from 'node:path';
import type { CompilerOptions } from '@zeroarg/compiler';

/** What a child process needs to know about the run that started it. */
export interface ChildSettings {
  options: Pick<CompilerOptions, 'tsconfig' | 'flow'>;
  /** Set if the target's exports are the commands. `cluster.fork` then has no script to start. */
  moduleTarget?: string;
}

const PRELOAD_FLAG = `--require=${join(import.meta.dirname, 'zeroarg-run-child.js')}`;

/**
 * The settings travel as the name of an export condition, which no package matches. An environment
 * variable would be lost when `fork` is given its own `env`.
 */
const SETTINGS_FLAG = '--conditions=zeroarg-run:';

export function addChildFlags({ options: { tsconfig, flow }, moduleTarget }: ChildSettings): void {
  const flags = process.execArgv.filter(
    (flag) => flag !== PRELOAD_FLAG && !flag.startsWith(SETTINGS_FLAG),
  );
  flags.push(PRELOAD_FLAG);
  if (tsconfig || flow || moduleTarget) {
    const options = { tsconfig: tsconfig && resolve(tsconfig), flow };
    const settings: ChildSettings = { options, moduleTarget };
    flags.push(SETTINGS_FLAG + encodeURIComponent(JSON.stringify(settings)));
  }
  process.execArgv = flags;
}

export function readChildSettings(): ChildSettings {
  const flag = process.execArgv.find((each) => each.startsWith(SETTINGS_FLAG));
  return flag ? JSON.parse(decodeURIComponent(flag.slice(SETTINGS_FLAG.length))) : { options: {} };
}
