// Under Bun and Deno, the whole command runs again under `node`, which the compiler needs.
import { spawnSync } from 'node:child_process';
import { needsNode } from '@zeroarg/compiler';

/** `bun --bun` puts itself on the PATH as `node`. */
const IS_NODE = '!process.versions.bun && !process.versions.deno';

export function rerunInNode(script: string): void {
  const probe = spawnSync('node', ['-p', IS_NODE], { encoding: 'utf8' });
  if (!probe.stdout?.includes('true')) {
    process.stderr.write(`error: ${needsNode(probe.error?.message ?? '`node` is not Node')}\n`);
    process.exitCode = 1;
    return;
  }
  // Ctrl-C reaches the child too, which decides what it means.
  process.on('SIGINT', () => {});
  const { status, signal } = spawnSync('node', [script, ...process.argv.slice(2)], {
    stdio: 'inherit',
  });
  process.removeAllListeners('SIGINT');
  if (signal) process.kill(process.pid, signal);
  process.exitCode = status ?? 1;
}
