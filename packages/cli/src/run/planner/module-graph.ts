// Answers the questions about a program that involve more than one of its files.
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import type * as Lexer from 'cjs-module-lexer';
import type { MappedCode } from '../../syntax/code.js';
import type { ModuleOutline } from './module-outline.js';
import { type ResolvedImport, TYPESCRIPT } from '../../resolve/resolver.js';
import { importKey, type CompiledModule } from '../loader/plan.js';

/**
 * A file that has been compiled to JavaScript, but not yet converted to its final module format.
 */
export interface DraftModule {
  file: string;
  code: MappedCode;
  outline: ModuleOutline;
  format: CompiledModule['format'];
  resolvedImports: Record<string, ResolvedImport>;
  /** Node could not load the original file, because of its syntax or its format. */
  isChanged: boolean;
}

/** JavaScript with no `import` or `export`, which may set its exports in any way. */
function isScript({ file, format, outline }: DraftModule): boolean {
  return format === 'commonjs' && !outline.hasModuleSyntax && !TYPESCRIPT.test(file);
}

export class ModuleGraph {
  readonly drafts = new Map<string, DraftModule>();

  /**
   * Whether a module exports a value, and not only a type, with this name. True if that cannot be
   * known.
   */
  exportsValue(draft: DraftModule | undefined, name: string, seen = new Set<string>()): boolean {
    if (!draft || draft.outline.assignsExports || isScript(draft)) return true;
    if (seen.has(`${name} ${draft.file}`)) return false;
    seen.add(`${name} ${draft.file}`);
    const { exports, starExports } = draft.outline;
    const isExportedBy = (specifier: string, wanted: string): boolean =>
      this.exportsValue(this.target(draft, 'import', specifier), wanted, seen);
    const origin = exports.get(name);
    if (exports.has(name)) return !origin || isExportedBy(origin.specifier, origin.name);
    return starExports.some((specifier) => isExportedBy(specifier, name));
  }

  /**
   * The imports whose declaration files could provide a name that `draft` imports. It follows
   * `export *` through the program's own TypeScript files.
   */
  findExternalSources(
    draft: DraftModule,
    specifier: string,
    name: string,
    seen = new Set<DraftModule>(),
  ): { importer: DraftModule; specifier: string }[] {
    const target = this.target(draft, 'import', specifier);
    if (target && (seen.has(target) || target.outline.exports.has(name))) return [];
    // A JavaScript file may have a declaration file, as a linked package of a workspace does.
    if (!target || !TYPESCRIPT.test(target.file)) return [{ importer: draft, specifier }];
    seen.add(target);
    return target.outline.starExports.flatMap((each) =>
      this.findExternalSources(target, each, name, seen),
    );
  }

  /** The files that Node cannot load without hooks, and all the files that import them. */
  modulesNeedingHooks(): Set<DraftModule> {
    const needHooks = new Set(
      [...this.drafts.values()].filter((draft) => this.needsHooksItself(draft)),
    );
    for (let size = 0; size < needHooks.size;) {
      size = needHooks.size;
      for (const draft of this.drafts.values())
        if (this.staticImports(draft).some((each) => needHooks.has(each))) needHooks.add(draft);
    }
    return needHooks;
  }

  /** The files that are loaded by `require`, and everything that they import. */
  requiredModules(roots: DraftModule[]): Set<DraftModule> {
    const found = new Set(roots);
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

  /** The export names that Node finds in a CommonJS file, using the same lexer as Node. */
  exportNames(draft: DraftModule | undefined, seen = new Set<DraftModule>()): string[] {
    if (!draft || seen.has(draft)) return [];
    seen.add(draft);
    const { outline } = draft;
    const reexportedNames = (kind: 'import' | 'require', specifiers: string[]): string[] =>
      specifiers.flatMap((each) => this.exportNames(this.target(draft, kind, each), seen));
    if (outline.exports.size || outline.starExports.length)
      return [...outline.exports.keys(), ...reexportedNames('import', outline.starExports)];
    const { parse }: typeof Lexer = createRequire(import.meta.url)('cjs-module-lexer');
    try {
      const { exports, reexports } = parse(draft.code.text);
      return [...exports, ...reexportedNames('require', reexports)];
    } catch {
      // Node also finds no names in a file that the lexer rejects.
      return [];
    }
  }

  private needsHooksItself({ file, isChanged, outline, resolvedImports }: DraftModule): boolean {
    const importNeedsHooks = ({
      kind,
      specifier,
      isStatic,
    }: ModuleOutline['requests'][number]): boolean => {
      const resolved = isStatic ? resolvedImports[importKey(kind, specifier)] : undefined;
      if (!resolved) return false;
      const isRenamed =
        specifier.startsWith('.') && resolve(dirname(file), specifier) !== resolved.file;
      const takesFromCommonJs =
        this.drafts.get(resolved.file)?.format === 'commonjs' && resolved.names.length > 0;
      return (
        resolved.isForced || isRenamed || takesFromCommonJs || /\.(json|txt)$/.test(resolved.file)
      );
    };
    return isChanged || outline.requests.some(importNeedsHooks);
  }

  private staticImports(draft: DraftModule): DraftModule[] {
    return draft.outline.requests.flatMap(({ kind, specifier, isStatic }) =>
      isStatic ? (this.target(draft, kind, specifier) ?? []) : [],
    );
  }

  private target(
    { resolvedImports }: DraftModule,
    kind: 'import' | 'require',
    specifier: string,
  ): DraftModule | undefined {
    return this.drafts.get(resolvedImports[importKey(kind, specifier)]?.file ?? '');
  }
}
