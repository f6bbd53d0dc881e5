// A cheap test of whether a file may call zeroarg, so that most files never reach the engine.
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { createPathsMatcher, parseTsconfig } from 'get-tsconfig';
import { findConfig } from '../engine/project.js';
import { CORE_SPECIFIERS, MAIN_SPECIFIERS } from '../engine/stubs.js';
import { ancestors, Consulted, isFile, readText } from '../files.js';

const OURS = new Set([...MAIN_SPECIFIERS, ...CORE_SPECIFIERS]);
const SPECIFIER = /\b(?:from|import\s*\(|require\s*\()\s*(['"])([^'"\n]+)\1/g;

interface Reference {
  specifier: string;
  /** The statement up to the specifier. */
  clause: string;
  end: number;
}

function referencesIn(text: string): Reference[] {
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
function handsOn({ clause, end }: Reference, text: string): boolean {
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

function probe(base: string): string | undefined {
  const stem = base.replace(/\.[cm]?jsx?$/, '');
  const endings = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs'];
  return [base, ...endings.flatMap((ending) => [stem + ending, join(base, `index${ending}`)])].find(
    isFile,
  );
}

export class Detector {
  private readonly forwarders = new Map<string, boolean>();
  private readonly matchers = new Map<string, ((specifier: string) => string[]) | null>();

  constructor(private readonly tsconfig: string | undefined) {}

  /** True for a file that imports zeroarg, or a module that re-exports it. */
  mayCall(file: string, text: string): boolean {
    const references = referencesIn(text).filter(
      ({ clause }) => !/^(export\s*[{*]|import\s+type\s)/.test(clause),
    );
    return (
      references.some(({ specifier }) => OURS.has(specifier)) ||
      references.some(({ specifier }) => this.leadsToUs(specifier, file))
    );
  }

  private leadsToUs(specifier: string, from: string): boolean {
    if (OURS.has(specifier)) return true;
    if (/^(node:|zeroarg\/|@zeroarg\/runtime\/)/.test(specifier)) return false;
    const target = specifier.startsWith('.')
      ? probe(resolve(dirname(from), specifier))
      : this.resolveBare(specifier, from);
    if (!target) return false;
    if (!this.forwarders.has(target)) {
      this.forwarders.set(target, false);
      const text = readText(target) ?? '';
      const forwards = target.endsWith('package.json')
        ? /"(zeroarg|@zeroarg\/runtime)"\s*:/.test(text)
        : referencesIn(text).some(
            (reference) => handsOn(reference, text) && this.leadsToUs(reference.specifier, target),
          );
      this.forwarders.set(target, forwards);
    }
    return !!this.forwarders.get(target);
  }

  /** A file that `paths` or `imports` names, else the package.json of a dependency. */
  private resolveBare(specifier: string, from: string): string | undefined {
    const mapped = this.matcherFor(from)?.(specifier).map(probe).find(Boolean);
    if (mapped) return mapped;
    if (specifier.startsWith('#')) {
      try {
        return createRequire(from).resolve(specifier);
      } catch {
        // Only its source exists. Its package tells whether zeroarg is about.
        return ancestors(from)
          .map((folder) => join(folder, 'package.json'))
          .find(isFile);
      }
    }
    const name = /^(@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? '';
    return ancestors(from)
      .map((folder) => join(folder, 'node_modules', name, 'package.json'))
      .find(isFile);
  }

  private matcherFor(file: string): ((specifier: string) => string[]) | null | undefined {
    const folder = dirname(file);
    if (!this.matchers.has(folder)) {
      const path = this.tsconfig ? resolve(this.tsconfig) : findConfig(file, new Consulted());
      if (path && !this.matchers.has(path)) this.matchers.set(path, pathsMatcher(path));
      this.matchers.set(folder, (path && this.matchers.get(path)) || null);
    }
    return this.matchers.get(folder);
  }
}

function pathsMatcher(path: string): ((specifier: string) => string[]) | null {
  try {
    return createPathsMatcher({ path, config: parseTsconfig(path) });
  } catch {
    // A bad tsconfig is reported for the files that call zeroarg; the others are not our business.
    return null;
  }
}
