import type { Settings } from './settings.js';

export type Env = NonNullable<Settings['env']>;

/** The part of Deno's global that is used here. */
declare const Deno: {
  permissions: { querySync(what: { name: 'env'; variable: string }): { state: string } };
};

/** A variable that only changes how things look, which is not worth Deno's asking for permission. */
export function ambient(env: Env, variable: string): string | undefined {
  const isWithheld =
    typeof Deno === 'object' &&
    env === process.env &&
    Deno.permissions.querySync({ name: 'env', variable }).state !== 'granted';
  return isWithheld ? undefined : env[variable];
}
