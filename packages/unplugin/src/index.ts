// The front door: what the command shares with the plugins. Users import the files in entries/.
export { onSourceFile, toLoadResult } from './esbuild-setup.js';
export { isDependency } from './files.js';
export { MAIN_IMPORT, runtimeFile } from './runtime-files.js';
