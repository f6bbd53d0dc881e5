// A cheap test of whether a file may call zeroarg, so that most files never reach the engine.
import type { HostConfig } from '../engine/project.js';
import { CORE_SPECIFIERS, MAIN_SPECIFIERS } from '../engine/stubs.js';
import { readText, SOURCE_FILE } from '../support/files.js';
import { ImportResolver } from './import-resolver.js';

const ZEROARG_SPECIFIERS = new Set([...MAIN_SPECIFIERS, ...CORE_SPECIFIERS]);
const SPECIFIER = /\b(?:from|import\s*\(|require\s*\()\s*(['"])([^'"\n]+)\1/g;

interface ModuleReference {
  specifier: string;
  /** The statement up to the specifier. */
  clause: string;
  end: number;
}

function findReferences(text: string): ModuleReference[] {
  return [...text.matchAll(SPECIFIER)].map(({ 0: whole, 2: specifier = '', index }) => {
    const before = text.slice(Math.max(0, index - 2000), index);
    const start = [...before.matchAll(/\b(import|export|const|let|var)\b|\bexports\b/g)].at(
      -1,
    )?.index;
    const clause = before.slice(start);
    // A call that starts its own statement has no part in the import or export before it.
    const isApart = !whole.startsWith('from') && /^(export\s*[{*]|import\s+type\s)/.test(clause);
    return { specifier, clause: isApart ? '' : clause, end: index + whole.length };
  });
}

/** Whether a module may hand on what it takes from a reference, and not merely call it. */
function mayReexport({ clause, end }: ModuleReference, text: string): boolean {
  if (/^(import|export)\s+type\s/.test(clause)) return false;
  if (clause.startsWith('export')) return true;
  const names =
    clause
      .match(/[\w$]+/g)
      ?.slice(1)
      .filter((name) => name !== 'as') ?? [];
  const rest = text.slice(end);
  return names.some((name) =>
    new RegExp(
      `(default\\s+|[{,=:]\\s*)${name.replaceAll('$', '\\$')}(\\.\\w+)?\\s*([,;}\\n]|as\\s|$)`,
    ).test(rest),
  );
}

/** What a text imports, and perhaps more. */
export function findSpecifiers(text: string): string[] {
  const matches = [...text.matchAll(SPECIFIER), ...text.matchAll(/\bimport\s*(['"])([^'"\n]+)\1/g)];
  return matches.map(([, , specifier = '']) => specifier);
}

export class CallDetector {
  private readonly locator: ImportResolver;
  private readonly reexportCache = new Map<string, boolean>();

  constructor(host: HostConfig) {
    this.locator = new ImportResolver(host);
  }

  /** True for a file that imports zeroarg, or a module that re-exports it. */
  mayCall(file: string, text: string): boolean {
    const specifiers = findReferences(text)
      .filter(({ clause }) => !/^(export\s*[{*]|import\s+type\s)/.test(clause))
      .map(({ specifier }) => specifier);
    return (
      specifiers.some((specifier) => ZEROARG_SPECIFIERS.has(specifier)) ||
      this.resolveAll(specifiers, file).some((target) => this.reexportsZeroarg(target))
    );
  }

  private resolveAll(specifiers: string[], from: string): string[] {
    return specifiers
      .filter(
        (name) => ZEROARG_SPECIFIERS.has(name) || !/^(zeroarg|@zeroarg\/runtime)\//.test(name),
      )
      .flatMap((name) => this.locator.resolve(name, from));
  }

  /** Modules may import each other, so "no" is known only once all that they lead to is searched. */
  private reexportsZeroarg(start: string): boolean {
    const reached = new Set([start]);
    for (const file of reached) {
      const known = this.reexportCache.get(file);
      if (known || ZEROARG_SPECIFIERS.has(file)) {
        this.reexportCache.set(start, true);
        return true;
      }
      if (known === false) continue;
      for (const target of this.resolveAll(findReexportedSpecifiers(file), file))
        reached.add(target);
    }
    for (const file of reached) this.reexportCache.set(file, false);
    return false;
  }
}

/** The specifiers whose exports a file may hand on. Of a package, only its dependencies are known. */
function findReexportedSpecifiers(file: string): string[] {
  if (file.endsWith('.json')) {
    const text = file.endsWith('package.json') ? (readText(file) ?? '') : '';
    return MAIN_SPECIFIERS.filter((name) => new RegExp(`"${name}"\\s*:`).test(text));
  }
  const text = (SOURCE_FILE.test(file) && readText(file)) || '';
  return findReferences(text)
    .filter((reference) => mayReexport(reference, text))
    .map(({ specifier }) => specifier);
}
