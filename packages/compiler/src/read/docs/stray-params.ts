// Warns about a `@param` whose name matches no parameter. That is common and usually harmless, so
// the warning is only for one that carries a tag of ours, as in `@param prot The port @env PORT`.
import { isIdentifier } from 'typescript/ast';
import type { Signature } from 'typescript/sync';
import type { ParamDoc } from '../../jsdoc/doc-comment.js';
import { findTagRule } from '../../schema/tags/registry.js';
import type { DocWarning, Field } from '../../signature/signature.js';
import { getChild } from '../../syntax/nodes.js';
import { getRootNames } from './param-docs.js';

export function findStrayParamTags(
  docs: ParamDoc[],
  signature: Signature,
  fields: Field[],
): DocWarning[] {
  const tagged = docs.flatMap((param) => {
    const tag = param.doc.tags.find(
      ({ name, isFromLibrary }) => findTagRule(name)?.target === 'value' && !isFromLibrary,
    );
    return tag ? [{ root: getRootNames([param])[0] ?? '', tag }] : [];
  });
  if (!tagged.length) return [];
  const names = [...fields, ...signature.getParameters()].map(({ name }) => name);
  // A destructured parameter has no name, so any `@param` may be meant for it or for its
  // properties. The pattern may be in this function, or in a function that it wraps.
  const hasOwnPattern = signature.getParameters().some(({ valueDeclaration }) => {
    const name = getChild(valueDeclaration?.resolve(), 'name');
    return !!name && !isIdentifier(name);
  });
  if (hasOwnPattern || fields.some(({ isDestructured }) => isDestructured)) return [];
  return tagged
    .filter(({ root }) => !names.includes(root))
    .map(({ root, tag }) => ({
      message: `there is no parameter '${root}', so its @${tag.name} does nothing`,
      fix: 'correct the name after @param',
      span: tag.span,
    }));
}
