// Decides which facts help shows about a param, and in what order. help/notes.ts words them.
import { choiceWords, type WordType } from '@zeroarg/runtime';
import type { ShownDefault } from '../defaults/shown-default.js';
import type { HelpNote, LimitName } from '../model/help-note.js';
import { isOption } from '../model/param-name.js';
import type { ParamSpec } from '../model/param.js';
import { TAG_RULES, tagsWhere } from '../tags/registry.js';
import { KINDS } from '../values/kinds.js';
import { acceptsKind } from '../values/queries.js';
import { getTemplateForms } from '../values/templates.js';
import { chooseTypeName } from '../values/type-name.js';

const TAGS_WITH_NOTES = tagsWhere((rule) => rule.note);
const SHOWN_LIMITS: LimitName[] = ['minimum', 'maximum', 'pattern', 'minItems', 'maxItems'];

/** Puts the standard notes before any that the param already has. */
export function addNotes(param: ParamSpec, shownDefault: ShownDefault | undefined): void {
  const { kind, alone, words, env, deprecated } = param;
  const notes = isOption(param) ? [] : noteType(param);
  for (const type of alone ? [alone, ...words] : words)
    notes.push(...noteAllowedWords(type, param));
  if (kind === 'option' && (param.collect || param.count)) notes.push({ kind: 'repeatable' });
  for (const name of TAGS_WITH_NOTES) {
    const text = TAG_RULES[name].note?.(param);
    if (text) notes.push({ kind: 'tag', text });
  }
  notes.push(...noteLimits(param));
  if (shownDefault && isWorthShowing(shownDefault, param))
    notes.push({ kind: 'default', text: shownDefault.text });
  if (isOption(param) && param.required) notes.push({ kind: 'required' });
  if (env) notes.push({ kind: 'env', variables: env });
  if (deprecated !== undefined) notes.push({ kind: 'deprecated', reason: deprecated });
  notes.push(...noteJson(param), ...(param.notes ?? []));
  if (notes.length) param.notes = notes;
}

/** An option's label shows its type, but a positional's label shows only its name. */
function noteType(positional: ParamSpec): HelpNote[] {
  const names = positional.words
    .filter(({ accepts }) => accepts.some(({ kind, values }) => !values && kind !== 'template'))
    .map((type) => chooseTypeName(type, positional));
  const [first, second] = names;
  // Neither `<file> (string)` nor `<url> (url)` would tell the user anything.
  const isObvious =
    !second && (first === KINDS.string.placeholder || first === positional.mainName);
  return first && !isObvious ? [{ kind: 'type', names }] : [];
}

function noteAllowedWords(type: WordType, param: ParamSpec): HelpNote[] {
  // An option gives its booleans as a flag and a negation.
  const words = choiceWords(type).filter(
    (word) => !isOption(param) || (word !== 'true' && word !== 'false'),
  );
  const notes: HelpNote[] = [];
  if (words.length) notes.push({ kind: 'choices', words, isOpen: acceptsKind(type, 'string') });
  const templates = type.accepts.map(getTemplateForms).filter((forms) => forms.length);
  for (const forms of new Map(templates.map((each) => [JSON.stringify(each), each])).values())
    notes.push({ kind: 'template', forms });
  return notes;
}

function noteLimits({ limits = {}, required }: ParamSpec): HelpNote[] {
  return SHOWN_LIMITS.flatMap((limit): HelpNote[] => {
    const value = limits[limit];
    const isImplied = limit === 'minItems' && value === 1 && required;
    return value === undefined || isImplied ? [] : [{ kind: 'limit', limit, value }];
  });
}

function isWorthShowing({ trivial }: ShownDefault, { secret, flag }: ParamSpec): boolean {
  return !secret && trivial !== 'empty' && !(trivial === 'false' && flag);
}

function noteJson({ words: [word], whole }: ParamSpec): HelpNote[] {
  if (whole) return [{ kind: 'or-json' }];
  if (!word?.json || !acceptsKind(word, 'json')) return [];
  // The scalars that plain words give are already in the label or in other notes.
  const hasPlainWords = word.accepts.length > 1;
  const types = word.json.map((type, index) =>
    index === 0 && hasPlainWords ? { ...type, scalar: undefined } : type,
  );
  return [{ kind: 'json-shape', types }];
}
