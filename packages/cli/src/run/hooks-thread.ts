// The import hooks, as `module.register` takes them. They run in a thread of Node's own.
import type { InitializeHook, LoadHook, ResolveFnOutput, ResolveHook } from 'node:module';
import { ImportHooks } from './import-hooks.js';
import { type Plan, Units } from './units.js';

let hooks: ImportHooks;

export const initialize: InitializeHook<Plan> = (plan) => {
  hooks = new ImportHooks(new Units(plan));
};

export const resolve: ResolveHook = async (specifier, context, next) => {
  let found: ResolveFnOutput;
  try {
    found = hooks.before(specifier, context) ?? (await next(specifier, context));
  } catch (error) {
    found = hooks.instead(specifier, context, error);
  }
  return hooks.after(found, specifier, context);
};

export const load: LoadHook = (url, context, next) =>
  hooks.load(url, context) ?? next(url, context);
