#!/usr/bin/env node
// The installed command. A `run` that is cached starts from this one small file.
import { NON_NODE_RUNTIME } from '@zeroarg/compiler';
import { rerunInNode } from './rerun-in-node.js';
import { launch } from './run/launch.js';
import { loadCachedRun } from './run/cache.js';

/** Kept out of this file's bundle. */
const COMMAND = './zeroarg-command.js';

async function start([command, target = '-', ...words]: string[]): Promise<void> {
  const prepared =
    command === 'run' && !target.startsWith('-') && loadCachedRun({ target, words, options: {} });
  if (prepared) return launch(prepared, words);
  // Node 22 and later have it. Under `run` it would take in the user's program too.
  if (command !== 'run') Object(process.getBuiltinModule('node:module')).enableCompileCache?.();
  await import(COMMAND);
}

if (NON_NODE_RUNTIME) rerunInNode(import.meta.filename);
else await start(process.argv.slice(2));
