// `zeroarg run`: compiles a program, or takes it from the cache, and starts it in this process.
import { launch } from './launch.js';
import { loadCachedRun, type RunRequest } from './cache.js';

export async function run(
  target: string,
  args: string[],
  flags: RunRequest['options'],
): Promise<void> {
  const request = { target, args, options: flags };
  const cached = loadCachedRun(request);
  if (cached) return launch(cached, args);
  const { prepared, planner } = (await import('./prepare.js')).prepareRun(request);
  launch(prepared, args, planner);
}
