// Emits the calling files a second time, from text that has the schemas in it.
import remapping from '@jridgewell/remapping';
import { type ProgramRequest, readText, type Session, type Transformed } from '@zeroarg/compiler';
import type { EmitOutput, Program } from 'typescript/sync';
import type { OutputFile } from '../write-files.js';

type Caller = Transformed & { file: string };

const INLINE_MAP = /(?<=\/\/# sourceMappingURL=data:application\/json;base64,)[\w+/=]+(?=\s*$)/;

export function compileCallers(program: Program, session: Session): Caller[] {
  const roots = new Set<string>(program.getRootFileNames());
  return program.getSourceFileNames().flatMap((file) => {
    const isOwn = roots.has(file) || !(file.includes('/node_modules/') || file.endsWith('.d.ts'));
    const text = isOwn ? readText(file) : undefined;
    return text !== undefined && session.mayCall(file, text)
      ? [{ ...session.transform(file, text), file }]
      : [];
  });
}

/** tsc's own map, with positions that lead through our edit and back to the real source. */
function remap(original: string, edited: string, ours: string): string {
  return JSON.stringify({
    ...JSON.parse(original),
    mappings: remapping([edited, ours], () => null).mappings,
  });
}

export function inlineSchemas(
  emitted: EmitOutput,
  callers: Caller[],
  request: ProgramRequest,
  session: Session,
): OutputFile[] {
  const contents = new Map<string, string>(
    [...emitted.outputFiles].map(([path, { text }]) => [path, text]),
  );
  const edited = new Map(callers.flatMap(({ file, output }) => (output ? [[file, output]] : [])));
  if (edited.size) {
    const overlays = Object.fromEntries([...edited].map(([file, { code }]) => [file, code]));
    const { program } = session.compiler.engine.open({ ...request, overlays });
    for (const [file, output] of edited) {
      for (const [path, { text }] of program.getJavaScriptEmit([file]).outputFiles) {
        const original = contents.get(path);
        if (original === undefined) continue;
        const decode = (code: string): string =>
          Buffer.from(INLINE_MAP.exec(code)?.[0] ?? '', 'base64').toString();
        const inlineMap = (): string =>
          Buffer.from(remap(decode(original), decode(text), output.map())).toString('base64');
        contents.set(
          path,
          path.endsWith('.map')
            ? remap(original, text, output.map())
            : text.replace(INLINE_MAP, inlineMap),
        );
      }
    }
  }
  return [...contents].map(([path, text]) => ({ path, contents: text }));
}
