// Handles a file that another plugin changed before zeroarg saw it. If the host's text still has
// its types and doc comments, that text is used. If they were stripped, the schemas come from the
// file on disk, and are inlined at the positions of the calls in the host's text.
import { FatalError, isError, toFatalDiagnostic } from '../diagnostics/diagnostic.js';
import type { Compilation } from '../driver/compilation.js';

function wasStripped(fromHost: Compilation, fromDisk: Compilation, diskText: string): boolean {
  // After a fatal error there is no syntax tree, so only the text can tell.
  const hadDocComments = fromDisk.hasDocComments ?? diskText.includes('/**');
  const lostTypes = !!fromDisk.hasTypes && !fromHost.hasTypes;
  return lostTypes || (hadDocComments && !fromHost.hasDocComments);
}

function haveSameCalls({ calls }: Compilation, { calls: others }: Compilation): boolean {
  return (
    calls.length === others.length &&
    calls.every(
      ({ kind, parameterCount }, index) =>
        kind === others[index]?.kind && parameterCount === others[index].parameterCount,
    )
  );
}

export function chooseCompilation(
  fromHost: Compilation,
  fromDisk: Compilation,
  file: string,
  diskText: string,
): Compilation {
  if (!wasStripped(fromHost, fromDisk, diskText)) return fromHost;
  if (fromDisk.diagnostics.some(isError)) return fromDisk;
  if (!haveSameCalls(fromHost, fromDisk)) {
    const error = new FatalError(
      "another plugin stripped this file's types and changed its calls before zeroarg saw it",
      'put the zeroarg plugin first',
      file,
      fromDisk.calls[0]?.start,
    );
    return { ...fromDisk, diagnostics: [toFatalDiagnostic(error, diskText)] };
  }
  return {
    ...fromDisk,
    isCommonJs: fromHost.isCommonJs,
    calls: fromHost.calls.map((call, index) => ({
      ...call,
      schema: fromDisk.calls[index]?.schema,
      features: fromDisk.calls[index]?.features ?? call.features,
    })),
  };
}
