// A cheap test of whether a file may call zeroarg, so that most files never reach the engine. It
// searches text, because parsing would need the engine. A wrong "yes" only costs time.
//
// A file may call zeroarg if it imports it, or if it imports a module such as this one:
//
//   export { default as cli } from 'zeroarg';
import type { HostConfig } from '../engine/project.js';
import { CORE_SPECIFIERS, MAIN_SPECIFIERS } from '../engine/stubs.js';
import { readText, SOURCE_FILE } from '../support/files.js';
import { ImportResolver } from './import-resolver.js';

const ZEROARG_SPECIFIERS = new Set([...MAIN_SPECIFIERS, ...CORE_SPECIFIERS]);
const SPECIFIER = /\b(?:from|import\s*\(|require\s*\()\s*(['"])([^'"\n]+)\1/g;

const STATEMENT_START = /\b(import|export|const|let|var)\b|\bexports\b/g;
/** How many characters before a specifier are searched for the start of its statement. */
const MAX_CLAUSE_LENGTH = 2000;
/** `export { a } from`, `export * from` and `import type` give the file no value to call. */
const BINDS_NO_VALUE = /^(export\s*[{*]|import\s+type\s)/;

interface ModuleReference {
  specifier: string;
  /** The statement up to the specifier. */
  clause: string;
  /** The offset just after the specifier. */
  end: number;
}

function findReferences(text: string): ModuleReference[] {
  return [...text.matchAll(SPECIFIER)].map(({ 0: whole, 2: specifier = '', index }) => {
    const before = text.slice(Math.max(0, index - MAX_CLAUSE_LENGTH), index);
    const start = [...before.matchAll(STATEMENT_START)].at(-1)?.index;
    const clause = before.slice(start);
    // In `export * from 'a'; require('b')`, the `export` does not belong to the `require`.
    const isOwnStatement = !whole.startsWith('from') && BINDS_NO_VALUE.test(clause);
    return { specifier, clause: isOwnStatement ? '' : clause, end: index + whole.length };
  });
}

/** True if the name is used as a value, as in `export default cli` or `{ cli }`, and not only called. */
function isUsedAsValue(name: string, text: string): boolean {
  const escaped = name.replaceAll('$', '\\$');
  return new RegExp(`(default\\s+|[{,=:]\\s*)${escaped}(\\.\\w+)?\\s*([,;}\\n]|as\\s|$)`).test(
    text,
  );
}

/** Whether a module may export something that it imports through this reference. */
function mayReexport({ clause, end }: ModuleReference, text: string): boolean {
  if (/^(import|export)\s+type\s/.test(clause)) return false;
  if (clause.startsWith('export')) return true;
  const [, ...words] = clause.match(/[\w$]+/g) ?? [];
  const rest = text.slice(end);
  return words.some((word) => word !== 'as' && isUsedAsValue(word, rest));
}

/** The specifiers that a text imports. It may also list some from comments and strings. */
export function findSpecifiers(text: string): string[] {
  const matches = [...text.matchAll(SPECIFIER), ...text.matchAll(/\bimport\s*(['"])([^'"\n]+)\1/g)];
  return matches.map(([, , specifier = '']) => specifier);
}

export class CallDetector {
  private readonly resolver: ImportResolver;
  private readonly reexportCache = new Map<string, boolean>();

  constructor(host: HostConfig) {
    this.resolver = new ImportResolver(host);
  }

  /** True for a file that imports zeroarg, or a module that re-exports it. */
  mayCall(file: string, text: string): boolean {
    const specifiers = findReferences(text)
      .filter(({ clause }) => !BINDS_NO_VALUE.test(clause))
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
      .flatMap((name) => this.resolver.resolve(name, from));
  }

  /** Modules may import each other in a cycle, so "no" is cached only after the whole search. */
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

/**
 * The specifiers whose exports a file may re-export. An installed package's code is not searched:
 * it may re-export zeroarg if its package.json lists zeroarg.
 */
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
