// In a bundle, each call imports the runtime's optional parts that it needs, and no others.
import type MagicString from 'magic-string';
import type { Call } from '../driver/call.js';

/** Gives the specifier of the module that exports a part. */
export type PartLocator = (name: string) => string;

/** What must stay first in a file: a shebang, pragmas in comments, and directives. */
const PROLOGUE = /^(?:#!.*|\s|\/\/.*|\/\*[^]*?\*\/|(['"])[^'"\n]*\1(?:;|(?=[ \t]*[\r\n])))*/;

const localName = (part: string): string => `__zeroarg_${part}`;

/** Passes the parts after each call's schema. Nothing that it adds moves a line. */
export function addParts(
  edits: MagicString,
  calls: Call[],
  isCommonJs: boolean,
  locate: PartLocator,
): void {
  const specifier = (part: string): string => JSON.stringify(locate(part));
  const reference = (part: string): string =>
    isCommonJs ? `require(${specifier(part)}).${part}` : localName(part);
  for (const { insertAt, parts } of calls)
    edits.appendLeft(insertAt, `, [${parts.map(reference).join(', ')}]`);

  const imports = [...new Set(isCommonJs ? [] : calls.flatMap(({ parts }) => parts))].map(
    (part) => `import { ${part} as ${localName(part)} } from ${specifier(part)};`,
  );
  if (imports.length)
    edits.appendLeft(PROLOGUE.exec(edits.original)?.[0].length ?? 0, `;${imports.join('')}`);
}
