// Emits each calling file twice through TypeScript's API: as tsc will, and with its schemas
// inlined.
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

/** One output file of tsc, and the text to replace it with. */
export interface Replacement {
  path: string;
  /** The text that tsc writes. */
  plain: string;
  contents: string;
}

const INLINE_MAP = /(?<=\/\/# sourceMappingURL=data:application\/json;base64,)[\w+/=]+(?=\s*$)/;

export function compileCallingFiles(
  program: Program,
  referencedFiles: Set<string>,
  session: Session,
): CallingFile[] {
  const roots = new Set<string>(program.getRootFileNames());
  const isEmitted = (file: string): boolean =>
    roots.has(file) ||
    !(referencedFiles.has(file) || paths.installedPackage(file) || file.endsWith('.d.ts'));
  return program.getSourceFileNames().flatMap((file) => {
    const text = isEmitted(file) ? readText(file) : undefined;
    return text !== undefined && session.mayCall(file, text)
      ? [{ ...session.transform(file, text), file }]
      : [];
  });
}

/**
 * Returns tsc's source map with new mappings, which lead from the output with schemas to the
 * original source.
 * @param plain tsc's map for the original source
 * @param edited tsc's map for the source with schemas
 * @param ours The map from the source with schemas to the original source
 */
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
  callingFiles: CallingFile[],
  request: ProgramRequest,
  session: Session,
): Replacement[] {
  const outputs = callingFiles.flatMap(({ file, output }) => (output ? [{ file, ...output }] : []));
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
