import type { SourceFile } from 'typescript/ast';
import type { Engine } from '../engine/engine.js';

/** Lets `read` look at one text's syntax, with no program around it. */
export function withSyntaxTree<T>(
  engine: Engine,
  file: string,
  text: string,
  read: (root: SourceFile) => T,
): T {
  return engine.withCrashRecovery(file, () => {
    // Only the ending matters, and a real path might be one that the engine cannot take.
    const parsed = engine.api.createSourceFile(`/file${/\.\w+$/.exec(file)?.[0] ?? '.js'}`, text);
    try {
      return read(parsed.sourceFile);
    } finally {
      parsed.dispose();
    }
  });
}
