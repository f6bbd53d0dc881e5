// A cheap test of whether a file may call zeroarg, so that most files never reach the engine.
import type { HostConfig } from '../engine/project.js';
import { CORE_SPECIFIERS, MAIN_SPECIFIERS } from '../engine/stubs.js';
import { readText, SOURCE_FILE } from '../support/files.js';
import { Locator } from './locate.js';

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

/** What a text imports, and perhaps more. */
export function specifiersIn(text: string): string[] {
  const matches = [...text.matchAll(SPECIFIER), ...text.matchAll(/\bimport\s*(['"])([^'"\n]+)\1/g)];
  return matches.map(([, , specifier = '']) => specifier);
}

export class Detector {
  private readonly locator: Locator;
  private readonly forwarders = new Map<string, boolean>();

  constructor(host: HostConfig) {
    this.locator = new Locator(host);
  }

  /** True for a file that imports zeroarg, or a module that re-exports it. */
  mayCall(file: string, text: string): boolean {
    const specifiers = referencesIn(text)
      .filter(({ clause }) => !/^(export\s*[{*]|import\s+type\s)/.test(clause))
      .map(({ specifier }) => specifier);
    return (
      specifiers.some((specifier) => OURS.has(specifier)) ||
      this.targetsOf(specifiers, file).some((target) => this.forwards(target))
    );
  }

  private targetsOf(specifiers: string[], from: string): string[] {
    return specifiers
      .filter((name) => OURS.has(name) || !/^(zeroarg|@zeroarg\/runtime)\//.test(name))
      .flatMap((name) => this.locator.locate(name, from));
  }

  /** Modules may import each other, so "no" is known only once all that they lead to is searched. */
  private forwards(start: string): boolean {
    const reached = new Set([start]);
    for (const file of reached) {
      const known = this.forwarders.get(file);
      if (known || OURS.has(file)) {
        this.forwarders.set(start, true);
        return true;
      }
      if (known === false) continue;
      for (const target of this.targetsOf(handedOn(file), file)) reached.add(target);
    }
    for (const file of reached) this.forwarders.set(file, false);
    return false;
  }
}

/** The specifiers whose exports a file may hand on. Of a package, only its dependencies are known. */
function handedOn(file: string): string[] {
  if (file.endsWith('.json')) {
    const text = file.endsWith('package.json') ? (readText(file) ?? '') : '';
    return MAIN_SPECIFIERS.filter((name) => new RegExp(`"${name}"\\s*:`).test(text));
  }
  const text = (SOURCE_FILE.test(file) && readText(file)) || '';
  return referencesIn(text)
    .filter((reference) => handsOn(reference, text))
    .map(({ specifier }) => specifier);
}
