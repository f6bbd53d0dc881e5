/** What `require` returns for an entry: its default export with the others attached, or the whole module. */
export type Required = 'function' | 'namespace';

export interface Entry {
  /** The name of its files in dist/, and its import path unless that is `index`. */
  name: string;
  source: string;
  required: Required;
}

const inPackage = (folder: string, required: Required, ...names: string[]): Entry[] =>
  names.map((name) => ({ name, source: `packages/${folder}/src/entries/${name}`, required }));

export const RUNTIME_ENTRIES: Entry[] = [
  { name: 'index', source: 'packages/runtime/src/entries/main', required: 'function' },
  ...inPackage('runtime', 'function', 'declargs'),
  ...inPackage('runtime', 'namespace', 'core', 'yargs'),
];

/** The `zeroarg` package uses this instead of the runtime's `index`. It has the same exports and types. */
export const UNBUILT_ENTRY: Entry = {
  name: 'index',
  source: 'packages/compiler/src/no-build/entry',
  required: 'function',
};

/** What the plugins and the command put in a bundle. Each call there imports its own features. */
export const TRIMMED_ENTRIES: Entry[] = [
  { name: 'index', source: 'packages/runtime/src/entries/trimmed-main', required: 'function' },
  { name: 'core', source: 'packages/runtime/src/entries/trimmed-core', required: 'namespace' },
  ...inPackage('runtime', 'namespace', 'yargs'),
];

export const TOOL_ENTRIES: Entry[] = [
  ...inPackage(
    'unplugin',
    'function',
    'esbuild',
    'vite',
    'rollup',
    'rolldown',
    'webpack',
    'rspack',
  ),
  { name: 'transformer', source: 'packages/transformer/src/transformer', required: 'function' },
];
