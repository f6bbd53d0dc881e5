import type { Settings } from './settings.js';

export type Env = NonNullable<Settings['env']>;

/** The part of Deno's global object that is used here. */
declare const Deno: {
  permissions: { querySync(what: { name: 'env'; variable: string }): { state: string } };
};

/**
 * Reads a variable that only affects how output looks, such as `TERM`. If Deno would have to ask the
 * user for permission, it counts as unset.
 */
export function readIfPermitted(env: Env, variable: string): string | undefined {
  const needsPermission =
    typeof Deno === 'object' &&
    env === process.env &&
    Deno.permissions.querySync({ name: 'env', variable }).state !== 'granted';
  return needsPermission ? undefined : env[variable];
}
