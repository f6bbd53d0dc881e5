import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import zeroarg from 'zeroarg';

/**
 * Run a program until it succeeds.
 * @param {string} program The program to run
 * @param {string[]} args Its own words, options too @passthrough
 * @param {object} options
 * @param {number} [options.times] How often to try @alias n @integer @minimum 1
 * @param {number} [options.wait] Seconds between tries @minimum 0
 * @param {AbortSignal} options.signal
 * @example retry -n 5 curl --fail localhost:8080
 */
async function retry(program, args, { times = 3, wait = 1, signal }) {
  for (let tried = 1; ; tried++) {
    // Ctrl-C aborts the signal, which ends the child or the wait.
    const [code] = await once(spawn(program, args, { stdio: 'inherit', signal }), 'exit');
    signal.throwIfAborted();
    if (code === 0) return;
    if (tried === times)
      throw Object.assign(new Error(`${program} failed ${times} times`), { exitCode: code ?? 1 });
    await setTimeout(wait * 1000, undefined, { signal });
  }
}

zeroarg(() => retry);
