import { launch } from './launch.js';
import { loadCachedRun, cacheRun, type RunRequest } from './cache.js';
import type { RunPlan } from './loader/plan.js';

export async function run(
  target: string,
  words: string[],
  given: RunRequest['options'],
): Promise<void> {
  const request = { target, words, options: given };
  const known = loadCachedRun(request);
  if (known) return launch(known, words);

  const [{ resolveTarget }, { Planner }] = await Promise.all([
    import('../support/target.js'),
    import('./planner/planner.js'),
  ]);
  const { file, options, consulted } = resolveTarget(target, given, 'cjs');
  const plan: RunPlan = { options: { ...options, words: words }, main: file, units: new Map() };
  const planner = new Planner(plan, consulted);
  const { scopes, ...found } = planner.addProgram(file);
  const prepared = { ...found, plan };
  cacheRun(request, prepared, scopes, consulted.serialize());
  launch(prepared, words, planner);
}
