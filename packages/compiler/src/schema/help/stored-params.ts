// Turns finished params into their stored form. The `name`, `label` and `notes` become text here,
// at build time, so that the runtime only has to lay them out.
import type { Command, OptionSet, Param } from '@zeroarg/runtime';
import { displayName } from '../model/param-name.js';
import type { CommandParams, OptionSetSpec, ParamSpec } from '../model/param.js';
import { renderLabel } from './labels.js';
import { renderNote } from './notes.js';

export type StoredParams = Pick<Command, 'signals' | 'positionals' | 'options'>;

export function renderParam(param: ParamSpec): Param {
  const { kind: _kind, mainName: _name, listed: _listed, keyword: _keyword, key, ...rest } = param;
  // `notes` is overwritten rather than removed and added, so that the fields keep their order.
  const fields: Omit<typeof rest, 'notes'> = rest;
  return {
    name: displayName(param),
    key,
    label: renderLabel(param),
    ...fields,
    ...(param.notes && { notes: param.notes.map(renderNote) }),
  };
}

function renderOptionSet({ params, either, ...layout }: OptionSetSpec): OptionSet {
  const set: OptionSet = { params: params.map(renderParam), ...layout };
  if (either) {
    const { positional, ...rest } = either;
    set.either = { name: displayName(positional), ...rest };
  }
  return set;
}

export function renderParams({ signals, positionals, options }: CommandParams): StoredParams {
  return {
    ...(signals && { signals }),
    ...(positionals && { positionals: positionals.map(renderParam) }),
    ...(options && { options: renderOptionSet(options) }),
  };
}
