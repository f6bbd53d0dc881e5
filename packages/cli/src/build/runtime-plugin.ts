// Gives a bundle a runtime with only the features that its programs use.
import { ALL_FEATURES, type Call, type Feature, featuresOf } from '@zeroarg/compiler';
import { MAIN_IMPORT, runtimeFile } from '@zeroarg/unplugin';
import type { PluginBuild } from 'esbuild';

const NAMESPACE = 'zeroarg-runtime';

export function featuresFor({
  kind,
  schema,
  returnsData,
  settings: { keys, constants },
}: Call): Feature[] {
  if (kind !== 'zeroarg') return [];
  // A schema from an earlier build, settings from elsewhere, or a backend may ask for anything.
  if (!schema || !keys || keys.includes('backend')) return ALL_FEATURES;
  const byPrefix: Feature[] = keys.includes('envPrefix') ? ['env', 'envPrefix'] : [];
  return [
    ...featuresOf({ ...schema, ...constants }),
    ...byPrefix,
    ...(returnsData ? (['printData'] as const) : []),
  ];
}

function runtimeModule(features: Feature[]): string {
  if (features.length === ALL_FEATURES.length) {
    // The yargs dialect reaches into the runtime, so it needs the copy whose names are not shortened.
    const whole = JSON.stringify(runtimeFile('standalone.js'));
    return `export * from ${whole}; export { default } from ${whole};`;
  }
  const parts = JSON.stringify(runtimeFile('parts.js'));
  return `import { ${['createZeroarg', 'standaloneBackend', 'UsageError', ...features].join(', ')} } from ${parts};
    const zeroarg = createZeroarg(standaloneBackend, { ${features.join(', ')} });
    export { zeroarg as default, zeroarg, standaloneBackend, UsageError };`;
}

const REQUIRED_MODULE = `const all = require('${NAMESPACE}'); module.exports = Object.assign(all.default, all);`;

export interface RuntimeHooks {
  isExternal(specifier: string): boolean;
  imported(specifier: string, by: string): void;
  features(): Feature[];
}

/** Our own copy is bundled, so the project need not have zeroarg installed. */
export function provideRuntime(build: PluginBuild, hooks: RuntimeHooks): void {
  build.onResolve(
    { filter: /^(zeroarg|@zeroarg\/runtime)(\/(core|yargs|declargs))?$/ },
    ({ path, kind, importer }) => {
      hooks.imported(path, importer);
      if (hooks.isExternal(path)) return undefined;
      const isRequired = kind === 'require-call';
      if (!MAIN_IMPORT.test(path)) {
        // The ES modules share the bundle's UsageError. Only declargs must be a function to `require`.
        const name = path.split('/').at(-1);
        return { path: runtimeFile(`${name}.${isRequired && name === 'declargs' ? 'cjs' : 'js'}`) };
      }
      return { namespace: NAMESPACE, path: isRequired ? 'required' : 'imported' };
    },
  );
  build.onResolve({ filter: /^zeroarg-runtime$/, namespace: NAMESPACE }, () => ({
    namespace: NAMESPACE,
    path: 'imported',
  }));
  build.onLoad({ filter: /./, namespace: NAMESPACE }, ({ path }) => ({
    contents: path === 'required' ? REQUIRED_MODULE : runtimeModule(hooks.features()),
    resolveDir: runtimeFile('.'),
  }));
}
