// Stand-ins for our own declarations. A call is ours when its callee's type is declared in one,
// however it was imported, and whether or not zeroarg is installed in the project.

const FOLDER = '/.zeroarg';

export const MAIN_STUB = `${FOLDER}/main.d.ts`;
export const CORE_STUB = `${FOLDER}/core.d.ts`;
export const GLOBALS_STUB = `${FOLDER}/globals.d.ts`;
export const FLOW_STUB = `${FOLDER}/flow.d.ts`;

export const MAIN_SPECIFIERS = ['zeroarg', '@zeroarg/runtime'];
export const CORE_SPECIFIERS = MAIN_SPECIFIERS.map((name) => `${name}/core`);

/** The stub that each of our specifiers leads to. */
export const STUB_PATHS: Record<string, string> = Object.fromEntries([
  ...MAIN_SPECIFIERS.map((name) => [name, MAIN_STUB]),
  ...CORE_SPECIFIERS.map((name) => [name, CORE_STUB]),
]);

// `Function` gives the thunk no contextual type, so its parameters have only the author's.
const SIGNATURE = '(thunk: Function, settings?: Settings, ...rest: unknown[]): any';
// A parser's word is a string, and what it returns keeps its literals and tuples.
const SETTINGS = `type Exact = '' | 0 | 0n | boolean | [] | Exact[] | { [key: string]: Exact };
type Settings = { parse?: Record<string, (word: string) => Exact | Promise<Exact>> }; export {};`;

export const STUBS: Record<string, string> = {
  [`${FOLDER}/package.json`]: '{ "type": "module" }',
  [MAIN_STUB]: `export function zeroarg${SIGNATURE}; export default zeroarg; ${SETTINGS}`,
  [CORE_STUB]: `export function parser${SIGNATURE}; ${SETTINGS}`,
  [GLOBALS_STUB]: 'interface URL { href: string }',
};

/** A project may have a folder of that name too, but not at the root. Windows adds a drive. */
export function isStub(name: string): boolean {
  return name.replace(/^[a-z]:/i, '').startsWith(`${FOLDER}/`);
}
