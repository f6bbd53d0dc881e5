// How `import` finds and loads a program's own files. Node's answer comes first, unless a link is forced.
import { existsSync, readFileSync } from 'node:fs';
import type { LoadFnOutput, ResolveFnOutput } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { ModuleStore } from './plan.js';

export interface ImportContext {
  parentURL?: string;
  importAttributes?: { type?: string };
}

/** An ES module that stands for a file that is none. All that it needs is in its URL. */
interface Facade {
  names: string[];
  unwrapsDefault: boolean;
}

const FACADE = 'zeroarg';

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
  constructor(private readonly units: ModuleStore) {}

  /** What holds whatever Node would say. */
  resolveBeforeNode(specifier: string, { parentURL }: ImportContext): ResolveFnOutput | undefined {
    const link = this.units.plannedImport(specifier, toFilePath(parentURL), 'import');
    if (link?.isForced) return { url: pathToFileURL(link.file).href, shortCircuit: true };
    // A module's generated entry is on no disk.
    const file = toFilePath(specifier);
    const isGenerated = this.units.plan.units.has(file) && !existsSync(file);
    return isGenerated ? { url: specifier, shortCircuit: true } : undefined;
  }

  /** Throws Node's own error where the wider rules find nothing either. */
  resolveAfterFailure(
    specifier: string,
    { parentURL }: ImportContext,
    error: unknown,
  ): ResolveFnOutput {
    const link = this.units.resolveFallback(
      toFilePath(specifier) || specifier,
      toFilePath(parentURL),
      'import',
    );
    if (!link) throw error;
    return { url: pathToFileURL(link.file).href, shortCircuit: true };
  }

  /** Leads an import statement to a facade, where Node could not give it the names that it takes. */
  redirectToFacade(
    found: ResolveFnOutput,
    specifier: string,
    context: ImportContext,
  ): ResolveFnOutput {
    const [file, importer] = [toFilePath(found.url), toFilePath(context.parentURL)];
    const names = this.units.plannedImport(specifier, importer, 'import')?.names;
    const unit = this.units.plan.units.get(file);
    const unwrapsDefault =
      !!this.units.plan.units.get(importer)?.unwrapsDefault &&
      !!unit?.exportNames.includes('__esModule');
    const lacksNames = !!names?.some(
      (name) => name !== 'default' && !unit?.exportNames.includes(name),
    );
    if (!names || unit?.format !== 'commonjs' || !(lacksNames || unwrapsDefault)) return found;
    const url = new URL(found.url);
    url.searchParams.set(FACADE, JSON.stringify({ names, unwrapsDefault } satisfies Facade));
    return { ...found, url: url.href };
  }

  /** Nothing for a file that is Node's to load. */
  load(url: string, { importAttributes }: ImportContext): LoadFnOutput | undefined {
    const file = toFilePath(url);
    if (!file || importAttributes?.type) return undefined;
    const source = this.loadSource(file, new URL(url).searchParams.get(FACADE));
    return source === undefined ? undefined : { format: 'module', source, shortCircuit: true };
  }

  private loadSource(file: string, query: string | null): string | undefined {
    if (/\.(json|txt)$/.test(file)) {
      const data: unknown = file.endsWith('.json') && JSON.parse(readFileSync(file, 'utf8').trim());
      const names = Array.isArray(data) || typeof data !== 'object' ? [] : Object.keys(data ?? {});
      return facadeSource(file, { names, unwrapsDefault: false });
    }
    const unit = this.units.getOrCompile(file, 'import');
    if (unit?.format !== 'commonjs') return unit?.source;
    if (unit.loadsWithoutHooks && !query) return undefined;
    const asked: Facade = query ? JSON.parse(query) : { names: [], unwrapsDefault: false };
    return facadeSource(file, {
      names: [...new Set([...unit.exportNames, ...asked.names])],
      unwrapsDefault: asked.unwrapsDefault || unit.wasModule,
    });
  }
}
