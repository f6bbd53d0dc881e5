// Questions that take more than one of a program's files to answer.
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import type * as Lexer from 'cjs-module-lexer';
import type { MappedCode } from '../../syntax/code.js';
import type { ModuleOutline } from './module-outline.js';
import { type ResolvedImport, TYPESCRIPT } from '../../resolve/resolver.js';
import { importKey, type CompiledModule } from '../loader/plan.js';

/** A file that is JavaScript by now, but not yet of its final format. */
export interface DraftModule {
  file: string;
  code: MappedCode;
  outline: ModuleOutline;
  format: CompiledModule['format'];
  resolvedImports: Record<string, ResolvedImport>;
  /** Node would need help with its own text or format. */
  isChanged: boolean;
}

/** JavaScript with no `import` or `export`, which may set its exports in any way. */
function isScript({ file, format, outline }: DraftModule): boolean {
  return format === 'commonjs' && !outline.hasModuleSyntax && !TYPESCRIPT.test(file);
}

export class ModuleGraph {
  readonly drafts = new Map<string, DraftModule>();

  /** Whether a module has a value of this name. One that we cannot see into is believed to. */
  exportsValue(draft: DraftModule | undefined, name: string, seen = new Set<string>()): boolean {
    if (!draft || draft.outline.assignsExports || isScript(draft)) return true;
    if (seen.has(`${name} ${draft.file}`)) return false;
    seen.add(`${name} ${draft.file}`);
    const { exports, starExports: stars } = draft.outline;
    const inModule = (specifier: string, wanted: string): boolean =>
      this.exportsValue(this.target(draft, 'import', specifier), wanted, seen);
    const origin = exports.get(name);
    if (exports.has(name)) return !origin || inModule(origin.specifier, origin.name);
    return stars.some((specifier) => inModule(specifier, name));
  }

  /** The files that Node could not load with no help: those that need it, and their importers. */
  modulesNeedingHooks(): Set<DraftModule> {
    const needy = new Set(
      [...this.drafts.values()].filter((draft) => this.needsHooksItself(draft)),
    );
    for (let size = 0; size < needy.size;) {
      size = needy.size;
      for (const draft of this.drafts.values())
        if (this.staticImports(draft).some((each) => needy.has(each))) needy.add(draft);
    }
    return needy;
  }

  /** The files that some `require` loads, with all that they import in turn. */
  requiredModules(first: DraftModule[]): Set<DraftModule> {
    const found = new Set(first);
    for (const draft of this.drafts.values()) {
      for (const { kind, specifier, isStatic } of draft.outline.requests) {
        const target = this.target(draft, kind, specifier);
        if (target && (kind === 'require' || (isStatic && draft.format === 'commonjs')))
          found.add(target);
      }
    }
    for (const draft of found) for (const each of this.staticImports(draft)) found.add(each);
    return found;
  }

  /** The names that Node would find in CommonJS, by the lexer that Node uses. */
  exportNames(draft: DraftModule | undefined, seen = new Set<DraftModule>()): string[] {
    if (!draft || seen.has(draft)) return [];
    seen.add(draft);
    const { outline } = draft;
    const passedOn = (kind: 'import' | 'require', specifiers: string[]): string[] =>
      specifiers.flatMap((each) => this.exportNames(this.target(draft, kind, each), seen));
    if (outline.exports.size || outline.starExports.length)
      return [...outline.exports.keys(), ...passedOn('import', outline.starExports)];
    const { parse }: typeof Lexer = createRequire(import.meta.url)('cjs-module-lexer');
    try {
      const { exports, reexports } = parse(draft.code.text);
      return [...exports, ...passedOn('require', reexports)];
    } catch {
      // Node too takes a file that the lexer refuses to have no names.
      return [];
    }
  }

  private needsHooksItself({
    file,
    isChanged,
    outline,
    resolvedImports: links,
  }: DraftModule): boolean {
    const isBeyondNode = ({
      kind,
      specifier,
      isStatic,
    }: ModuleOutline['requests'][number]): boolean => {
      const link = isStatic ? links[importKey(kind, specifier)] : undefined;
      if (!link) return false;
      const isRenamed =
        specifier.startsWith('.') && resolve(dirname(file), specifier) !== link.file;
      const takesFromCommonJs =
        this.drafts.get(link.file)?.format === 'commonjs' && link.names.length > 0;
      return link.isForced || isRenamed || takesFromCommonJs || /\.(json|txt)$/.test(link.file);
    };
    return isChanged || outline.requests.some(isBeyondNode);
  }

  private staticImports(draft: DraftModule): DraftModule[] {
    return draft.outline.requests.flatMap(({ kind, specifier, isStatic }) =>
      isStatic ? (this.target(draft, kind, specifier) ?? []) : [],
    );
  }

  private target(
    { resolvedImports: links }: DraftModule,
    kind: 'import' | 'require',
    specifier: string,
  ): DraftModule | undefined {
    return this.drafts.get(links[importKey(kind, specifier)]?.file ?? '');
  }
}
