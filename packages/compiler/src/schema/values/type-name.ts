// Chooses the name that stands for a word in help, like `number` in `--port <number>`.
import type { Accept, WordType } from '@zeroarg/runtime';
import type { ParamSpec } from '../model/param.js';
import { kebabCase } from '../support/names.js';
import { KINDS } from './kinds.js';
import { acceptsKind, isBooleanAccept } from './queries.js';

function nameAfterKey(dottedKey: string): string {
  return kebabCase(dottedKey.split('.').at(-1) ?? '');
}

/** A union gives `number|date`, and an entry of a record gives `key=number`. */
export function chooseTypeName(type: WordType, param: ParamSpec): string {
  const ownName = nameAfterKey(param.key);
  const nameAccept = (accept: Accept): string | undefined => {
    const { kind, values, parser } = accept;
    if (values) return acceptsKind(type, 'string') || isBooleanAccept(accept) ? undefined : ownName;
    if (kind === 'boolean' && param.flag) return undefined;
    if (kind === 'number' && param.limits?.integer) return 'integer';
    if (kind === 'string' && param.path) return param.path;
    if (kind === 'string' && parser !== undefined) return nameAfterKey(parser);
    return KINDS[kind].placeholder ?? ownName;
  };
  const names = new Set(type.accepts.map(nameAccept).filter((name) => name !== undefined));
  return (param.keyType ? 'key=' : '') + ([...names].join('|') || ownName);
}
