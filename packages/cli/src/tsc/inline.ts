// Emits the calling files twice: as tsc will, and from text that has the schemas in it.
import remapping from '@jridgewell/remapping';
import {
  paths,
  type ProgramRequest,
  readText,
  type Session,
  type TransformResult,
} from '@zeroarg/compiler';
import type { Program } from 'typescript/sync';

type CallingFile = TransformResult & { file: string };

/** One of tsc's files, and what is to stand in its place. */
export interface Replacement {
  path: string;
  plain: string;
  contents: string;
}

const INLINE_MAP = /(?<=\/\/# sourceMappingURL=data:application\/json;base64,)[\w+/=]+(?=\s*$)/;

export function compileCallingFiles(
  program: Program,
  foreign: Set<string>,
  session: Session,
): CallingFile[] {
  const roots = new Set<string>(program.getRootFileNames());
  const isOwn = (file: string): boolean =>
    roots.has(file) ||
    !(foreign.has(file) || paths.installedPackage(file) || file.endsWith('.d.ts'));
  return program.getSourceFileNames().flatMap((file) => {
    const text = isOwn(file) ? readText(file) : undefined;
    return text !== undefined && session.mayCall(file, text)
      ? [{ ...session.transform(file, text), file }]
      : [];
  });
}

/** tsc's own map, with positions that lead through our edit and back to the real source. */
function remap(plain: string, edited: string, ours: string): string {
  return JSON.stringify({
    ...JSON.parse(plain),
    mappings: remapping([edited, ours], () => null).mappings,
  });
}

function remapInline(plain: string, edited: string, ours: () => string): string {
  const decode = (code: string): string =>
    Buffer.from(INLINE_MAP.exec(code)?.[0] ?? '', 'base64').toString();
  return edited.replace(INLINE_MAP, () =>
    Buffer.from(remap(decode(plain), decode(edited), ours())).toString('base64'),
  );
}

export function inlineSchemas(
  program: Program,
  callers: CallingFile[],
  request: ProgramRequest,
  session: Session,
): Replacement[] {
  const outputs = callers.flatMap(({ file, output }) => (output ? [{ file, ...output }] : []));
  if (!outputs.length) return [];
  const overlays = Object.fromEntries(outputs.map(({ file, code }) => [file, code]));
  const edited = session.compiler.engine.open({ ...request, overlays }).program;
  return outputs.flatMap(({ file, map }) => {
    const plainFiles = program.getJavaScriptEmit([file]).outputFiles;
    return [...edited.getJavaScriptEmit([file]).outputFiles].map(([path, { text }]) => {
      const plain = plainFiles.get(path)?.text ?? '';
      const contents = path.endsWith('.map')
        ? remap(plain, text, map())
        : remapInline(plain, text, map);
      return { path, plain, contents };
    });
  });
}
