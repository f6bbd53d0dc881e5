import { type Engine, readText, SOURCE_FILE, withSyntaxTree } from '@zeroarg/compiler';
import type { SourceFile } from 'typescript/ast';
import type { Resolver } from '../../resolve/resolver.js';
import { setModuleOpener } from '../../syntax/references.js';

export interface ImportHost {
  engine: Engine;
  resolver: Resolver;
}

/** Lets a search for a reference go on into the modules that the file imports, and into theirs. */
export function linkImports(root: SourceFile, file: string, host: ImportHost): void {
  setModuleOpener(root, ({ specifier, kind }, maxLength, read) => {
    const imported = host.resolver.resolve(specifier, file, kind)?.file;
    const text = imported && SOURCE_FILE.test(imported) ? readText(imported) : undefined;
    if (!imported || text === undefined || text.length > maxLength) return undefined;
    return withSyntaxTree(host.engine, imported, text, (importedRoot) => {
      linkImports(importedRoot, imported, host);
      return read(importedRoot);
    });
  });
}
