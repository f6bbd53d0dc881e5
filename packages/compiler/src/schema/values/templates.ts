// Turns a template literal type, such as `${number}px`, into a regular expression.
import type { Accept } from '@zeroarg/runtime';
import type { TemplateHole, TemplatePart } from '../../signature/signature.js';
import { showValue } from '../support/plain-text.js';

const HOLES: Record<TemplateHole, { pattern: string; needsUnicodeFlag?: true }> = {
  string: { pattern: '[^]*' },
  number: { pattern: '[-+]?(?:(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[eE][-+]?\\d+)?)' },
  bigint: { pattern: '-?(?:0|[1-9]\\d*)' },
  Uppercase: { pattern: '\\P{CWU}*', needsUnicodeFlag: true },
  Lowercase: { pattern: '\\P{CWL}*', needsUnicodeFlag: true },
  Capitalize: { pattern: '(?!\\p{CWU})[^]*', needsUnicodeFlag: true },
  Uncapitalize: { pattern: '(?!\\p{CWL})[^]*', needsUnicodeFlag: true },
};

/** An `Accept` is stored as it is and has no field for these, so they are kept beside it. */
const readableForms = new WeakMap<Accept, string[]>();

/** Escapes text so that a regular expression matches it literally. */
export function escapeForPattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
}

function toPattern(parts: TemplatePart[]): string {
  return parts
    .map((part) => ('text' in part ? escapeForPattern(part.text) : HOLES[part.hole].pattern))
    .join('');
}

function toReadableForm(parts: TemplatePart[]): string {
  const texts = parts.map((part) => ('text' in part ? part.text : `<${part.hole.toLowerCase()}>`));
  return showValue(texts.join(''));
}

/** @param others The further templates of an intersection, which a word must match too */
export function createTemplateAccept(parts: TemplatePart[], others: TemplatePart[][] = []): Accept {
  const templates = [parts, ...others];
  const lookaheads = others.map((other) => `(?=${toPattern(other)}$)`).join('');
  const needsUnicodeFlag = templates
    .flat()
    .some((part) => 'hole' in part && HOLES[part.hole].needsUnicodeFlag);
  const accept: Accept = {
    kind: 'template',
    pattern: `^${lookaheads}${toPattern(parts)}$`,
    ...(needsUnicodeFlag && { flags: 'u' }),
  };
  readableForms.set(accept, templates.map(toReadableForm));
  return accept;
}

/** The templates as help shows them, like `<number>px`. Empty for any other kind of value. */
export function getTemplateForms(accept: Accept): string[] {
  return readableForms.get(accept) ?? [];
}

/** Copies an `Accept` with more fields. Unlike a spread, this keeps its template forms. */
export function extendAccept(accept: Accept, fields: Partial<Accept>): Accept {
  const copy = { ...accept, ...fields };
  const forms = readableForms.get(accept);
  if (forms) readableForms.set(copy, forms);
  return copy;
}
