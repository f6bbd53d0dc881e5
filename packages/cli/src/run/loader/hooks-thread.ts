// The import hooks in the form that `module.register` takes. Node runs them in a separate thread.
import type { InitializeHook, LoadHook, ResolveFnOutput, ResolveHook } from 'node:module';
import { ImportHooks } from './import-hooks.js';
import { ModuleStore } from './module-store.js';
import type { RunPlan } from './plan.js';

let hooks: ImportHooks;

export const initialize: InitializeHook<RunPlan> = (plan) => {
  hooks = new ImportHooks(new ModuleStore(plan));
};

export const resolve: ResolveHook = async (specifier, context, next) => {
  let found: ResolveFnOutput;
  try {
    found = hooks.resolveBeforeNode(specifier, context) ?? (await next(specifier, context));
  } catch (error) {
    found = hooks.resolveAfterFailure(specifier, context, error);
  }
  return hooks.redirectToFacade(found, specifier, context);
};

export const load: LoadHook = (url, context, next) =>
  hooks.load(url, context) ?? next(url, context);
