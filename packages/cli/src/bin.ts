#!/usr/bin/env node
// The installed command. A `run` that is cached starts from this one small file.
import { launch } from './run/launch.js';
import { recall } from './run/memory.js';

/** Kept out of this file's bundle. */
const COMMAND = './zeroarg-command.js';

const [command, target = '-', ...words] = process.argv.slice(2);
const prepared =
  command === 'run' && !target.startsWith('-') && recall({ target, words, options: {} });
if (prepared) launch(prepared, words);
else {
  // Node 22 and later have it. Under `run` it would take in the user's program too.
  if (command !== 'run') Object(process.getBuiltinModule('node:module')).enableCompileCache?.();
  await import(COMMAND);
}
