// Supports `zeroarg run lodash` and `zeroarg run node:path`, where a package or one of Node's
// modules is named in place of a file.
import { isBuiltin } from 'node:module';
import type { DependencyTracker } from '../cache/dependency-tracker.js';
import { findInstalledManifest, findNearestManifest } from '../cache/manifest.js';
import type { DiagnosticMessage } from '../signature/signature.js';

export interface Library {
  specifier: string;
  version?: string;
}

/** `@scope/name` for `@scope/name/sub`. Undefined if the specifier is a path. */
export function getPackageName(specifier: string): string | undefined {
  return /^(@[\w.~-]+\/)?[\w~-][\w.~-]*(?=\/|$)/.exec(specifier)?.[0];
}

/** @param from A file in the working folder, which need not exist */
export function findLibrary(
  specifier: string,
  from: string,
  consulted: DependencyTracker,
): Library | undefined {
  if (isBuiltin(specifier))
    return { specifier: specifier.replace(/^(node:)?/, 'node:'), version: process.versions.node };
  const name = getPackageName(specifier);
  if (!name) return undefined;
  const installed = findInstalledManifest(name, from, consulted);
  const { manifest } = findNearestManifest(installed ?? from, consulted);
  // A package with `exports` may import itself by its name.
  if (!installed && !(manifest.name === name && 'exports' in manifest)) return undefined;
  return { specifier, ...(typeof manifest.version === 'string' && { version: manifest.version }) };
}

/** The program's name: `node:fs/promises` is `fs-promises`. */
export function getProgramName({ specifier }: Library): string {
  return specifier.replace(/^node:|^@[^/]+\//, '').replaceAll('/', '-');
}

export function describeMissingTypes({ specifier }: Library): DiagnosticMessage {
  const name = isBuiltin(specifier) ? 'node' : (getPackageName(specifier) ?? specifier);
  const types = `@types/${name.replace(/^@(.*)\//, '$1__')}`;
  const orPath = specifier.length > name.length && name !== 'node' ? 'check the path, or ' : '';
  return {
    message: `cannot find the types of '${specifier}'`,
    fix: `${orPath}install them: npm install --save-dev ${types}`,
  };
}
