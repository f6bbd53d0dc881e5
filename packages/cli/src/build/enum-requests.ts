// Lists the values that a bundle's TypeScript files import and that could be a dependency's
// `const enum`. esbuild inlines only the enums whose source it bundles.
import { type Engine, isDeclarationFile, walk, withSyntaxTree } from '@zeroarg/compiler';
import {
  isExportDeclaration,
  isIdentifier,
  isNamedExports,
  isStringLiteral,
  type Node,
} from 'typescript/ast';
import { findEnumCandidates, type ImportedValue } from '../const-enums/enum-candidates.js';
import { type EnumRequest, mayDeclareEnums } from '../const-enums/find-const-enums.js';
import { type Resolver, TYPESCRIPT } from '../resolve/resolver.js';

// These patterns only save parsing files and loading types. The checker decides what is an enum.
const SPECIFIERS = /\b(?:from|require\s*\()\s*['"]([^'"\n]+)['"]/g;
const STAR_SPECIFIERS = /\bexport\s*\*\s*from\s*['"]([^'"\n]+)['"]/g;

function matchSpecifiers(text: string, pattern: RegExp): string[] {
  return [...text.matchAll(pattern)].map(([, specifier = '']) => specifier);
}

function listImportedValues(node: Node): ImportedValue[] {
  if (isIdentifier(node)) return findEnumCandidates(node);
  if (!isExportDeclaration(node) || node.isTypeOnly) return [];
  const { exportClause: clause, moduleSpecifier: from } = node;
  if (!clause || !isNamedExports(clause) || !from || !isStringLiteral(from)) return [];
  return clause.elements
    .filter(({ isTypeOnly }) => !isTypeOnly)
    .map(({ name, propertyName = name }) => ({ specifier: from.text, path: [propertyName.text] }));
}

/** @param sources The text of each of the program's own TypeScript files */
export function listEnumRequests(
  sources: Map<string, string>,
  engine: Engine,
  resolver: Resolver,
): EnumRequest[] {
  const reachesDeclarations = (
    specifier: string,
    importer: string,
    seen = new Set<string>(),
  ): boolean => {
    if (!mayDeclareEnums(specifier)) return false;
    const file = resolver.resolve(specifier, importer, 'import')?.file;
    if (!file || isDeclarationFile(file) || !TYPESCRIPT.test(file)) return true;
    if (seen.has(file)) return false;
    seen.add(file);
    return matchSpecifiers(sources.get(file) ?? '', STAR_SPECIFIERS).some((each) =>
      reachesDeclarations(each, file, seen),
    );
  };
  const requests: EnumRequest[] = [];
  for (const [file, text] of sources) {
    const specifiers = matchSpecifiers(text, SPECIFIERS).filter((each) =>
      reachesDeclarations(each, file),
    );
    if (!specifiers.length) continue;
    withSyntaxTree(engine, file, text, (root) =>
      walk(root, (node) => {
        for (const { specifier, path } of listImportedValues(node))
          if (specifiers.includes(specifier))
            requests.push({ file, value: { specifier, path }, importer: file, specifier });
      }),
    );
  }
  return requests;
}
