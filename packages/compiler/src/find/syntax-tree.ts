import type { SourceFile } from 'typescript/ast';
import type { Engine } from '../engine/engine.js';

/** Parses a text without opening a program. The tree is valid only while `read` runs. */
export function withSyntaxTree<T>(
  engine: Engine,
  file: string,
  text: string,
  read: (root: SourceFile) => T,
): T {
  return engine.withCrashRecovery(file, () => {
    // Only the extension affects parsing, and the engine rejects some real paths.
    const parsed = engine.api.createSourceFile(`/file${/\.\w+$/.exec(file)?.[0] ?? '.js'}`, text);
    try {
      return read(parsed.sourceFile);
    } finally {
      parsed.dispose();
    }
  });
}
