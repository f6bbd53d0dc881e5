// Words the notes that help shows after a description. They are stored as text.
import type { Discriminant, HelpNote, LimitName } from '../model/help-note.js';
import { displayName } from '../model/param-name.js';
import { oneLine, showValue } from '../support/plain-text.js';
import { renderJsonOutline } from './json-outline.js';

const LIMIT_TITLES: Record<LimitName, string> = {
  minimum: 'min',
  maximum: 'max',
  pattern: 'pattern',
  minItems: 'min items',
  maxItems: 'max items',
};

export function renderNote(note: HelpNote): string {
  switch (note.kind) {
    case 'type':
      return note.names.join(' ');
    case 'choices':
      return `${note.isOpen ? 'such as' : 'choices'}: ${note.words.map(showValue).join(', ')}`;
    case 'template':
      return `form: ${note.forms.join(' and ')}`;
    case 'repeatable':
      return 'repeatable';
    case 'tag':
      return note.text;
    case 'limit':
      return `${LIMIT_TITLES[note.limit]}: ${oneLine(String(note.value))}`;
    case 'default':
      return `default: ${note.text}`;
    case 'required':
      return 'required';
    case 'env':
      return `env: ${note.variables.join(', ')}`;
    case 'deprecated':
      return note.reason ? `deprecated: ${note.reason}` : 'deprecated';
    case 'or-json':
      return 'or as JSON';
    case 'json-shape':
      return `shape: ${renderJsonOutline(note.types)}`;
    case 'union-sides': {
      const sides = note.sides.map(renderDiscriminant).join(' or ');
      return `${note.isRequired ? 'required' : 'only'} with ${sides}`;
    }
    case 'relation':
      return `${note.title}: ${note.others.map(displayName).join(', ')}`;
    case 'default-command':
      return 'default';
  }
}

/** A flag never takes the next word, so a boolean is attached with `=`. */
function renderDiscriminant({ spelling, value }: Discriminant): string {
  return `${spelling}${typeof value === 'boolean' ? '=' : ' '}${showValue(value)}`;
}
