// The output's shebang. It keeps the flags and variables that the source's shebang gives to Node.
import { posix } from 'node:path';
import { getPackageName, withoutBom } from '@zeroarg/compiler';

const PLAIN_SHEBANG = '#!/usr/bin/env node';

/** One argument as `env -S` splits them, with its quotes. */
const WORD = /(?:"(?:\\.|[^"\\])*"|'[^']*'|\S)+/g;
/** `env` allows its first argument to be joined to the flag, as in `-Snode`. */
const SPLIT_FLAG = /^(-[iv]*S|--split-string=?)/;
/** tsx passes the flags that it does not know on to Node. */
const RUNS_NODE = /^(node|nodejs|tsx)(@.+)?$/;

const PRELOAD_FLAGS = new Set(['--import', '--require', '-r', '--loader', '--experimental-loader']);
const SOURCE_LOADERS = new Set([
  '@babel/register',
  '@esbuild-kit/cjs-loader',
  '@esbuild-kit/esm-loader',
  '@oxc-node/core',
  '@swc-node/register',
  '@swc/register',
  'amaro',
  'esbuild-register',
  'flow-remove-types',
  'jiti',
  'sucrase',
  'ts-blank-space',
  'ts-node',
  'tsconfig-paths',
  'tsimp',
  'tsm',
  'tsx',
]);
/** Node's flags for TypeScript, which Node 20 rejects, and tsx's own switch. */
const SOURCE_SWITCH = /^--((no-)?(experimental-)?(strip|transform)-types|no-cache)$/;

function unquote(word: string): string {
  return word.replace(/^(["'])(.*)\1$/, '$2');
}

/**
 * Removes the flags that serve only to run the source, such as `--import tsx`. The bundle does not
 * need them, and would fail wherever the loader is not installed.
 */
function removeSourceFlags(words: string[]): string[] {
  const kept: string[] = [];
  for (let index = 0; index < words.length; index++) {
    const word = words[index] ?? '';
    const [, flag = word, attachedValue] = /^([^=]+)=(.*)$/.exec(word) ?? [];
    const value = unquote(attachedValue ?? words[index + 1] ?? '');
    const isLoader = PRELOAD_FLAGS.has(flag) && SOURCE_LOADERS.has(getPackageName(value) ?? '');
    if (isLoader || flag === '--tsconfig') index += attachedValue === undefined ? 1 : 0;
    else if (!SOURCE_SWITCH.test(flag)) kept.push(word);
  }
  return kept;
}

/** Returns the word if it sets a variable. `NODE_OPTIONS` is filtered as Node's flags are. */
function keepVariable(word: string): string[] {
  const [, name, value = ''] = /^(\w+)=(.*)$/.exec(word) ?? [];
  if (name !== 'NODE_OPTIONS') return name ? [word] : [];
  const flags = unquote(value).match(WORD) ?? [];
  const kept = removeSourceFlags(flags);
  if (kept.length === flags.length) return [word];
  return kept.length ? [`${name}=${JSON.stringify(kept.join(' '))}`] : [];
}

export function createShebang(source: string): string {
  const line = /^#!(.*)/.exec(withoutBom(source))?.[1] ?? '';
  const words = (line.match(WORD) ?? []).map((word, index) =>
    index === 1 ? word.replace(SPLIT_FLAG, '') : word,
  );
  const nodeIndex = words.findIndex((word) => RUNS_NODE.test(posix.basename(word)));
  // The flags of another program, such as Deno or `zeroarg run`, would mean nothing to Node.
  if (nodeIndex < 0) return PLAIN_SHEBANG;
  const variables = words.slice(0, nodeIndex).flatMap(keepVariable);
  const flags = removeSourceFlags(words.slice(nodeIndex + 1));
  // tsx's `watch` is a subcommand, which Node would take for the script.
  if (flags[0] === 'watch') flags.shift();
  const command = [...variables, 'node', ...flags];
  // Without `-S`, Linux passes the whole command to `env` as one argument.
  return command.length > 1 ? `#!/usr/bin/env -S ${command.join(' ')}` : PLAIN_SHEBANG;
}
