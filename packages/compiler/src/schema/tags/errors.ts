// Reports a tag that is wrong, as severely as the place where it was written allows.
import type { DiagnosticMessage, Field } from '../../signature/signature.js';
import type { DiagnosticCollector } from '../support/diagnostics.js';
import { findTags } from './query.js';
import type { TagName } from './registry.js';

/**
 * A wrong tag in a dependency is ignored, because the author cannot edit it. A borrowed tag may be
 * right where it was written, so it is ignored with a warning. Any other wrong tag is an error.
 * @param names The tags that are to blame
 */
export function reportTagError(
  field: Field,
  names: TagName[],
  { message, fix }: DiagnosticMessage,
  diagnostics: DiagnosticCollector,
): void {
  const tags = names.flatMap((name) => findTags(field.doc, name));
  // A tag from a base type is reported, so that the property is read again without it.
  if (field.library || tags.some((tag) => tag.isFromLibrary && !tag.inheritanceId)) return;
  const borrowed = tags.find(({ isBorrowed }) => isBorrowed);
  if (borrowed) diagnostics.warn(borrowed.span ?? field.span, message, fix);
  else diagnostics.list.push({ severity: 'error', span: field.span, message, fix, tags });
}

/** @param needs Completes "it needs …" */
export function reportMisplacedTag(
  field: Field,
  name: TagName,
  needs: string,
  diagnostics: DiagnosticCollector,
): void {
  const message = `@${name} cannot apply to '${field.name}': it needs ${needs}`;
  reportTagError(
    field,
    [name],
    { message, fix: 'remove the tag, or change the type' },
    diagnostics,
  );
}
