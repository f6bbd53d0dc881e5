// A `@param` that names no parameter is common and harmless, unless it carries a rule.
import type { Signature } from 'typescript/sync';
import type { ParamDoc } from '../../jsdoc/doc-comment.js';
import { VALUE_TAGS } from '../../jsdoc/tag-names.js';
import type { Field, DiagnosticMessage } from '../../signature/signature.js';
import { getRootNames } from '../parameters/param-declaration.js';

export function findStrayParamTags(
  docs: ParamDoc[],
  signature: Signature,
  fields: Field[],
): DiagnosticMessage[] {
  const tagged = docs.flatMap((param) => {
    const tag = param.doc.tags.find(
      ({ name, isFromLibrary }) => VALUE_TAGS.includes(name) && !isFromLibrary,
    );
    return tag ? [{ root: getRootNames([param])[0] ?? '', tag }] : [];
  });
  if (!tagged.length) return [];
  const names = [...fields, ...signature.getParameters()].map(({ name }) => name);
  // A pattern has no name, so any `@param` may be its own, or that of one of its properties.
  const hasPattern = names.some((name) => /^__\d+$/.test(name));
  const mayHideOne = signature.hasRestParameter && names.includes('options');
  if (hasPattern || mayHideOne) return [];
  return tagged
    .filter(({ root }) => !names.includes(root))
    .map(({ root, tag }) => ({
      message: `there is no parameter '${root}', so its @${tag.name} does nothing`,
      fix: 'correct the name after @param',
    }));
}
