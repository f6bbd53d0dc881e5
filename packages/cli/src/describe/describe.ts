// `zeroarg schema`, `docs` and `completions`, which describe a program without running it.
import type { CompilerOptions } from '@zeroarg/compiler';
import { completionScript, type Shell } from '@zeroarg/runtime';
import { configSchema } from './json-schema/config.js';
import { loadCalls, loadLines } from './load.js';
import { man } from './man.js';
import { markdown } from './markdown.js';

type Options = CompilerOptions & { name?: string };

export function schema(file: string, format: 'json' | 'json-schema', options: Options): unknown {
  if (format === 'json-schema') return configSchema(loadLines(file, options)[0].program.schema);
  const schemas = loadCalls(file, options).map((call) => call.schema);
  return schemas.length === 1 ? schemas[0] : schemas;
}

export function docs(file: string, format: 'markdown' | 'man', options: Options): string {
  const [program, ...commands] = loadLines(file, options);
  const visible = commands.filter(({ chain }) => !chain.slice(1).some(({ hidden }) => hidden));
  if (format === 'markdown') return markdown([program, ...visible]);
  // Reproducible builds set this variable to fix the date.
  const epoch = Number(process.env.SOURCE_DATE_EPOCH || NaN);
  return man([program, ...visible], Number.isFinite(epoch) ? new Date(epoch * 1000) : new Date());
}

export function completions(file: string, shell: Shell, options: Options): string {
  return completionScript(loadLines(file, options), shell);
}
