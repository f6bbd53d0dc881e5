// The import hooks in the form that `module.register` takes. Node runs them in a separate thread.
import type { InitializeHook, LoadHook, ResolveFnOutput, ResolveHook } from 'node:module';
import { ImportHooks } from './import-hooks.js';
import { ModuleStore } from './module-store.js';
import { type OnDemandPlanner, PLANNER_FILE, type PlannerModule, type RunPlan } from './plan.js';

export interface HooksData {
  plan: RunPlan;
  program: string;
}

class PlannerNotLoaded extends Error {}

let hooks: ImportHooks;
let plannerModule: PlannerModule | undefined;

function createPlanner(plan: RunPlan): OnDemandPlanner {
  if (!plannerModule) throw new PlannerNotLoaded();
  return new plannerModule.Planner(plan);
}

/**
 * The hooks are synchronous, but some versions of Node, such as 22.24, cannot `require` an ES module
 * in this thread. So a hook that needs the planner is run again after the planner is imported.
 */
async function withPlanner<T>(hook: () => T): Promise<T> {
  try {
    return hook();
  } catch (error) {
    if (!(error instanceof PlannerNotLoaded)) throw error;
    plannerModule = await import(PLANNER_FILE);
    return hook();
  }
}

export const initialize: InitializeHook<HooksData> = ({ plan, program }) => {
  hooks = new ImportHooks(new ModuleStore(plan, createPlanner), program);
};

export const resolve: ResolveHook = async (specifier, context, next) => {
  let found: ResolveFnOutput;
  try {
    found = hooks.resolveBeforeNode(specifier, context) ?? (await next(specifier, context));
  } catch (error) {
    found = await withPlanner(() => hooks.resolveAfterFailure(specifier, context, error));
  }
  return hooks.redirectToFacade(found, specifier, context);
};

export const load: LoadHook = async (url, context, next) =>
  (await withPlanner(() => hooks.load(url, context))) ?? next(url, context);
