// Compiles a run that is not in the cache, and caches it.
import { pruneCache } from '@zeroarg/compiler';
import { resolveTarget } from '../support/target.js';
import { cacheRun, type RunRequest } from './cache.js';
import type { PreparedRun } from './launch.js';
import type { RunPlan } from './loader/plan.js';
import { Planner } from './planner/planner.js';

export function prepareRun(request: RunRequest): { prepared: PreparedRun; planner: Planner } {
  const { file, options, tracker } = resolveTarget(request.target, request.options, 'cjs');
  const plan: RunPlan = {
    options: { ...options, words: request.args },
    main: file,
    modules: new Map(),
  };
  const planner = new Planner(plan, tracker);
  const { coverages, ...found } = planner.addProgram(file, !!request.isScript);
  const { library, pick } = options.moduleRequest ?? {};
  if (!plan.main && !library) plan.moduleTarget = pick ? `${file}#${pick.join('.')}` : file;
  const prepared = { ...found, plan };
  pruneCache();
  cacheRun(request, prepared, coverages, tracker.serialize());
  return { prepared, planner };
}
