// What the `zeroarg` command shares with the plugins. Users import the files in entries/ instead.
export { isDependency } from './core/module-ids.js';
export { onSourceFile, toLoadResult } from './hosts/esbuild/load.js';
export { isExternal, provideRuntime } from './hosts/esbuild/runtime.js';
export {
  DECLARGS_IMPORT,
  isZeroargFile,
  featureFile,
  RUNTIME_IMPORT,
  runtimeFile,
} from './core/runtime-files.js';
