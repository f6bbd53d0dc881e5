// `zeroarg run`: compiles a program, or takes it from the cache, and starts it in this process.
import { launch } from './launch.js';
import { loadCachedRun, cacheRun, type RunRequest } from './cache.js';
import type { RunPlan } from './loader/plan.js';

export async function run(
  target: string,
  args: string[],
  flags: RunRequest['options'],
): Promise<void> {
  const request = { target, args, options: flags };
  const cached = loadCachedRun(request);
  if (cached) return launch(cached, args);

  const [{ resolveTarget }, { Planner }] = await Promise.all([
    import('../support/target.js'),
    import('./planner/planner.js'),
  ]);
  const { file, options, tracker } = resolveTarget(target, flags, 'cjs');
  const plan: RunPlan = { options: { ...options, words: args }, main: file, modules: new Map() };
  const planner = new Planner(plan, tracker);
  const { coverages, ...found } = planner.addProgram(file);
  const prepared = { ...found, plan };
  cacheRun(request, prepared, coverages, tracker.serialize());
  launch(prepared, args, planner);
}
