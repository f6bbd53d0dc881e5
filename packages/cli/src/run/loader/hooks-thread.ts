// The import hooks, as `module.register` takes them. They run in a thread of Node's own.
import type { InitializeHook, LoadHook, ResolveFnOutput, ResolveHook } from 'node:module';
import { ImportHooks } from './import-hooks.js';
import { type RunPlan, ModuleStore } from './plan.js';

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
