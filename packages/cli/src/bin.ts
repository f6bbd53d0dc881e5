#!/usr/bin/env node
// The installed `zeroarg` command. A cached `zeroarg run` needs only this small file, so the rest
// of the command is loaded on demand.
import { NON_NODE_RUNTIME } from '@zeroarg/compiler';
import { rerunInNode } from './rerun-in-node.js';
import { launch } from './run/launch.js';
import { loadCachedRun } from './run/cache.js';

/** The specifier is in a constant so that the build does not bundle the module into this file. */
const COMMAND = './zeroarg-command.js';

async function start([command, target = '-', ...args]: string[]): Promise<void> {
  const prepared =
    command === 'run' && !target.startsWith('-') && loadCachedRun({ target, args, options: {} });
  if (prepared) return launch(prepared, args);
  // The compile cache needs Node 22. It is off for `run`, where it would cache the user's code too.
  if (command !== 'run') Object(process.getBuiltinModule('node:module')).enableCompileCache?.();
  await import(COMMAND);
}

if (NON_NODE_RUNTIME) rerunInNode(import.meta.filename);
else await start(process.argv.slice(2));
