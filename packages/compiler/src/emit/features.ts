// In a bundle, each call imports the runtime's optional features that it needs, and no others.
import type MagicString from 'magic-string';
import type { Call } from '../driver/call.js';

/** Gives the specifier of the module that exports a feature. */
export type FeatureLocator = (name: string) => string;

/** What must stay first in a file: a shebang, pragmas in comments, and directives. */
const PROLOGUE = /^(?:#!.*|\s|\/\/.*|\/\*[^]*?\*\/|(['"])[^'"\n]*\1(?:;|(?=[ \t]*[\r\n])))*/;

const localName = (feature: string): string => `__zeroarg_${feature}`;

/** Passes the features after each call's schema. Nothing that it adds moves a line. */
export function addFeatures(
  edits: MagicString,
  calls: Call[],
  isCommonJs: boolean,
  locate: FeatureLocator,
): void {
  const specifier = (feature: string): string => JSON.stringify(locate(feature));
  const reference = (feature: string): string =>
    isCommonJs ? `require(${specifier(feature)}).${feature}` : localName(feature);
  for (const { insertAt, features } of calls)
    edits.appendLeft(insertAt, `, [${features.map(reference).join(', ')}]`);

  const imports = [...new Set(isCommonJs ? [] : calls.flatMap(({ features }) => features))].map(
    (feature) => `import { ${feature} as ${localName(feature)} } from ${specifier(feature)};`,
  );
  if (imports.length)
    edits.appendLeft(PROLOGUE.exec(edits.original)?.[0].length ?? 0, `;${imports.join('')}`);
}
