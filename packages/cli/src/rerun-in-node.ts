// Under Bun and Deno, the whole command runs again under `node`, which the compiler needs.
import { nodeRequiredMessage, NON_NODE_RUNTIME } from '@zeroarg/compiler';

export function rerunInNode(script: string): void {
  // Not imported, since a cached `run` has this file too.
  const { spawnSync } = process.getBuiltinModule('node:child_process');
  // `bun --bun` puts itself on the PATH as `node`.
  const probe = spawnSync('node', ['-p', `!process.versions.${NON_NODE_RUNTIME}`], {
    encoding: 'utf8',
  });
  if (!probe.stdout?.includes('true')) {
    process.stderr.write(
      `error: ${nodeRequiredMessage(probe.error?.message ?? '`node` is not Node')}\n`,
    );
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
