// The compiler needs Node, so under Bun and Deno the whole command is run again with `node`.
import { nodeRequiredMessage, NON_NODE_RUNTIME } from '@zeroarg/compiler';

export function rerunInNode(script: string): void {
  // A static import would slow down a cached `run`, whose bundle includes this file.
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
  // The child receives Ctrl-C too, and decides whether to exit.
  process.on('SIGINT', () => {});
  const { status, signal } = spawnSync('node', [script, ...process.argv.slice(2)], {
    stdio: 'inherit',
  });
  process.removeAllListeners('SIGINT');
  if (signal) process.kill(process.pid, signal);
  process.exitCode = status ?? 1;
}
