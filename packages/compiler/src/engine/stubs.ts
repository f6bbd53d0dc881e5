// Stand-ins for our own declarations. A call is ours when its callee's type is declared in one,
// however it was imported, and whether or not zeroarg is installed in the project.

const FOLDER = '/.zeroarg';

export const MAIN_STUB = `${FOLDER}/main.d.ts`;
export const CORE_STUB = `${FOLDER}/core.d.ts`;
export const GLOBALS_STUB = `${FOLDER}/globals.d.ts`;
export const FLOW_STUB = `${FOLDER}/flow.d.ts`;

export const MAIN_SPECIFIERS = ['zeroarg', '@zeroarg/runtime'];
export const CORE_SPECIFIERS = MAIN_SPECIFIERS.map((name) => `${name}/core`);

export const STUB_PATHS: Record<string, string[]> = Object.fromEntries([
  ...MAIN_SPECIFIERS.map((name) => [name, [MAIN_STUB]]),
  ...CORE_SPECIFIERS.map((name) => [name, [CORE_STUB]]),
]);

// `Function` gives the thunk no contextual type, so its parameters have only the author's.
const SIGNATURE = '(thunk: Function, settings?: Settings, ...rest: unknown[]): any';
// A parser's word is a string, and what it returns keeps its literals and tuples.
const SETTINGS = `type Exact = '' | 0 | 0n | boolean | [] | Exact[] | { [key: string]: Exact };
type Settings = { parse?: Record<string, (word: string) => Exact | Promise<Exact>> }; export {};`;

export const STUBS: Record<string, string> = {
  [MAIN_STUB]: `export function zeroarg${SIGNATURE}; export default zeroarg; ${SETTINGS}`,
  [CORE_STUB]: `export function parser${SIGNATURE}; ${SETTINGS}`,
  [GLOBALS_STUB]: 'interface URL { href: string }',
};

export function isStub(path: string): boolean {
  return path.includes(`${FOLDER}/`);
}
