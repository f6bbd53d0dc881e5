// `zeroarg()` with every feature available, for programs that no zeroarg plugin has bundled.
import { runProgram } from '../node/core/run.js';
import type { Zeroarg } from '../node/core/settings.js';
import type { NodeFeature } from '../node/core/stages.js';
import { printWarning } from '../node/invoking/warnings.js';
import { NODE_FEATURES, PORTABLE_FEATURES } from './features.js';
import { loadClassic } from './load-classic.js';

interface FoundSchema {
  schema: unknown;
  /** The names of the features that the call needs. Applying all the others would slow the start. */
  features: readonly string[];
}

/** Finds the schema of a call that was not built. It is called synchronously, so it can inspect the stack. */
export type SchemaFinder = (
  thunk: CallableFunction,
  warn: (message: string) => void,
) => FoundSchema | undefined;

/** Without `names`, it selects every feature. */
function select(table: Record<string, NodeFeature>, names?: readonly string[]): NodeFeature[] {
  return Object.entries(table)
    .filter(([name]) => !names || names.includes(name))
    .map(([, feature]) => feature);
}

export function createFullRuntime(findSchema?: SchemaFinder): Zeroarg {
  return (thunk, settings, inlined) =>
    runProgram(thunk, settings, (writeStderr) => {
      const warn = (message: string): void => printWarning(writeStderr, message);
      const found = inlined ? undefined : findSchema?.(thunk, warn);
      const schema = found?.schema ?? inlined;
      const features = [
        ...select(PORTABLE_FEATURES, found?.features),
        ...(Object(schema).classic ? [loadClassic()] : []),
        ...select(NODE_FEATURES, found?.features),
      ];
      return [schema, features];
    });
}
