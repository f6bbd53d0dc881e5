// Stubs that replace zeroarg's own declarations in every program. A call is a zeroarg call if its
// callee's type is declared in a stub. That works however the callee was imported, and whether or
// not zeroarg is installed in the project.

const FOLDER = '/.zeroarg';

export const MAIN_STUB = `${FOLDER}/main.d.ts`;
export const CORE_STUB = `${FOLDER}/core.d.ts`;
export const GLOBALS_STUB = `${FOLDER}/globals.d.ts`;
export const FLOW_STUB = `${FOLDER}/flow.d.ts`;

export const MAIN_SPECIFIERS = ['zeroarg', '@zeroarg/runtime'];
export const CORE_SPECIFIERS = MAIN_SPECIFIERS.map((name) => `${name}/core`);

/** The stub that each of zeroarg's import specifiers resolves to. */
export const STUB_PATHS: Record<string, string> = Object.fromEntries([
  ...MAIN_SPECIFIERS.map((name) => [name, MAIN_STUB]),
  ...CORE_SPECIFIERS.map((name) => [name, CORE_STUB]),
]);

// `Function` gives the thunk no contextual type, so its parameters have only the types that the
// author wrote.
const SIGNATURE = '(thunk: Function, settings?: Settings, ...rest: unknown[]): any';
// This types the argument of a `parse` function as a string. `Exact` keeps the checker from
// widening the literals and tuples that the function returns.
const SETTINGS = `type Exact = '' | 0 | 0n | boolean | [] | Exact[] | { [key: string]: Exact };
type Settings = { parse?: Record<string, (word: string) => Exact | Promise<Exact>> }; export {};`;

export const STUBS: Record<string, string> = {
  [`${FOLDER}/package.json`]: '{ "type": "module" }',
  [MAIN_STUB]: `export function zeroarg${SIGNATURE}; export default zeroarg; ${SETTINGS}`,
  [CORE_STUB]: `export function parser${SIGNATURE}; ${SETTINGS}`,
  [GLOBALS_STUB]: 'interface URL { href: string }',
};

/**
 * Only `.zeroarg` at the root counts, since a project may have a folder of that name. Windows adds
 * a drive letter.
 */
export function isStub(name: string): boolean {
  return name.replace(/^[a-z]:/i, '').startsWith(`${FOLDER}/`);
}
