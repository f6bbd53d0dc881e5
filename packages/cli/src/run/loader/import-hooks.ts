// How `import` resolves and loads the program's files. Node's own resolution is tried first, unless
// the plan forces a different file.
import { readFileSync } from 'node:fs';
import type { LoadFnOutput, ResolveFnOutput } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { isContentsType, printContentsModule, splitContentsType } from './file-contents.js';
import type { ModuleStore } from './module-store.js';

export interface ImportContext {
  parentURL?: string;
  importAttributes?: { type?: string };
}

/**
 * A generated ES module that wraps a CommonJS, JSON or text file. Its settings are in the query of
 * its URL.
 */
interface Facade {
  /** The named exports to provide. */
  names: string[];
  unwrapsDefault: boolean;
}

const FACADE_PARAMETER = 'zeroarg';

/**
 * Node's `runMain` goes by the file on disk to choose between its two loaders, but the program may
 * be generated, or an ES module in a CommonJS package. So `runMain` is given this ES module of ours,
 * and the hooks resolve it to the program.
 */
export const ENTRY_PLACEHOLDER = 'zeroarg-run-hooks.js';

function toFilePath(url: string | undefined): string {
  return url?.startsWith('file:') ? fileURLToPath(url) : '';
}

function facadeSource(file: string, { names, unwrapsDefault }: Facade): string {
  if (file.endsWith('.txt')) return `export default ${JSON.stringify(readFileSync(file, 'utf8'))};`;
  const path = JSON.stringify(file);
  const members = names
    .filter((name) => name !== 'default')
    .map((name) => JSON.stringify(name))
    .map((name, index) => `const _${index} = all?.[${name}]; export { _${index} as ${name} };`);
  return `import { createRequire } from 'node:module';
    const all = createRequire(${path})(${path});
    export default ${unwrapsDefault ? 'all?.__esModule ? all.default : all' : 'all'};
    ${members.join('\n')}`;
}

export class ImportHooks {
  constructor(
    private readonly store: ModuleStore,
    private readonly program: string,
  ) {}

  /** Resolves the imports that must not go to Node. Returns undefined for the others. */
  resolveBeforeNode(specifier: string, { parentURL }: ImportContext): ResolveFnOutput | undefined {
    if (!parentURL && specifier.endsWith(`/${ENTRY_PLACEHOLDER}`))
      return { url: pathToFileURL(this.program).href, shortCircuit: true };
    const planned = this.store.plannedImport(specifier, toFilePath(parentURL), 'import');
    if (!planned?.isForced) return undefined;
    return { url: pathToFileURL(planned.file).href, shortCircuit: true };
  }

  /** Tries a bundler's rules, and rethrows Node's error if they find nothing either. */
  resolveAfterFailure(
    specifier: string,
    { parentURL }: ImportContext,
    error: unknown,
  ): ResolveFnOutput {
    const planned = this.store.resolveFallback(
      toFilePath(specifier) || specifier,
      toFilePath(parentURL),
      'import',
    );
    if (!planned) throw error;
    return { url: pathToFileURL(planned.file).href, shortCircuit: true };
  }

  /** Redirects an import of CommonJS to a facade, if Node would not provide the imported names. */
  redirectToFacade(
    found: ResolveFnOutput,
    specifier: string,
    context: ImportContext,
  ): ResolveFnOutput {
    const [file, importer] = [toFilePath(found.url), toFilePath(context.parentURL)];
    const names = this.store.plannedImport(specifier, importer, 'import')?.names;
    const module = this.store.plan.modules.get(file);
    const unwrapsDefault =
      !!this.store.plan.modules.get(importer)?.unwrapsDefault &&
      !!module?.exportNames.includes('__esModule');
    const lacksNames = !!names?.some(
      (name) => name !== 'default' && !module?.exportNames.includes(name),
    );
    if (!names || module?.format !== 'commonjs' || !(lacksNames || unwrapsDefault)) return found;
    const url = new URL(found.url);
    url.searchParams.set(
      FACADE_PARAMETER,
      JSON.stringify({ names, unwrapsDefault } satisfies Facade),
    );
    return { ...found, url: url.href };
  }

  /** Returns undefined for a file that Node should load itself. */
  load(url: string, { importAttributes }: ImportContext): LoadFnOutput | undefined {
    const path = toFilePath(url);
    const { file, type } = splitContentsType(path) ?? { file: path, type: importAttributes?.type };
    if (!file || (type && !isContentsType(type))) return undefined;
    const source = isContentsType(type)
      ? printContentsModule(file, type)
      : this.loadSource(file, new URL(url).searchParams.get(FACADE_PARAMETER));
    return source === undefined ? undefined : { format: 'module', source, shortCircuit: true };
  }

  private loadSource(file: string, query: string | null): string | undefined {
    if (/\.(json|txt)$/.test(file)) {
      const data: unknown = file.endsWith('.json') && JSON.parse(readFileSync(file, 'utf8').trim());
      const names = Array.isArray(data) || typeof data !== 'object' ? [] : Object.keys(data ?? {});
      return facadeSource(file, { names, unwrapsDefault: false });
    }
    const module = this.store.getOrCompile(file, 'import');
    if (module?.format !== 'commonjs') return module?.source;
    if (module.loadsWithoutHooks && !query) return undefined;
    const requested: Facade = query ? JSON.parse(query) : { names: [], unwrapsDefault: false };
    return facadeSource(file, {
      names: [...new Set([...module.exportNames, ...requested.names])],
      unwrapsDefault: requested.unwrapsDefault || module.wasModule,
    });
  }
}
