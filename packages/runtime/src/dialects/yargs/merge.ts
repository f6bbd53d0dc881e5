// Has yargs-parser merge the sources and apply the `default` and `coerce` hints. It is called once for
// each top-level key, because one call for all keys would take quadratic time.
import type { RawItem, RawValue, RawValues } from '../../pipeline/raw-value.js';
import type { Binding } from '../../pipeline/stages.js';
import { paramId, type ParamId } from '../../schema/params.js';
import type { Param } from '../../schema/schema.js';
import type { AliasedParam } from './aliases.js';
import { box, unbox } from './boxed-values.js';
import { applyCoerce } from './coerce.js';
import type { YargsHints } from './hints.js';
import {
  createNameResolver,
  hintByPath,
  type NameResolver,
  type NameTarget,
  pathPrefixes,
} from './names.js';
import {
  type DefaultHint,
  readConfigs,
  readDefaultHints,
  readVariables,
  splitShadowed,
} from './sources.js';
import { escapeText, parseVerbatim } from './yargs-parser.js';

/** All that the sources and the `default` hint have under one top-level key, strongest first. */
interface KeyGroup {
  rootKey: string;
  values: RawValue[];
  defaults: DefaultHint[];
}

/** The path to give to yargs-parser. It has dots only where they separate nested objects. */
function targetPath({ path, param }: NameTarget): string {
  const parts = param && !param.nested ? [path.replaceAll('.', ' ')] : path.split('.');
  return parts.map(escapeText).join('.');
}

const paramPath = (param: Param): string => targetPath({ path: param.key, param });

function groupByRootKey(
  values: RawValue[],
  defaults: DefaultHint[],
  globals: Set<Param>,
): Iterable<KeyGroup> {
  const groups = new Map<string, KeyGroup>();
  const findGroup = (path: string, raw: RawValue | undefined): KeyGroup => {
    const [rootKey = ''] = path.split('.');
    // A global option may have the same key as an option of the command.
    const id = `${!!raw && globals.has(raw.param)} ${rootKey}`;
    const group = groups.get(id) ?? { rootKey, values: [], defaults: [] };
    groups.set(id, group);
    return group;
  };
  for (const raw of values) findGroup(paramPath(raw.param), raw).values.push(raw);
  for (const hint of defaults) {
    const group = findGroup(targetPath(hint.target), hint.values[0]);
    // A default for one entry of a record is merged with the other entries, like a config file's.
    if (hint.target.entryKey === undefined) group.defaults.push(hint);
    else group.values.push(...hint.values);
  }
  return groups.values();
}

/** In yargs, an option that is given without a value takes its default. */
function fillEmptyOccurrences(raw: RawValue, defaults: DefaultHint[]): RawValue {
  const hint = defaults.find(({ target }) => target.param === raw.param);
  const fallback = hint?.values[0]?.occurrences ?? raw.param.default;
  if (!fallback?.length) return raw;
  const occurrences = raw.occurrences.flatMap((items) => (items.length ? [items] : fallback));
  return { ...raw, occurrences };
}

/** The `normalize` hint is applied here, since yargs-parser's browser entry lacks `path.normalize`. */
function normalizePaths(raw: RawValue): RawValue {
  const { normalize } = process.getBuiltinModule('node:path');
  const normalizeItem = (item: RawItem): RawItem => {
    const path = typeof item === 'string' ? item : item.data;
    return typeof path === 'string' && path ? normalize(path) : item;
  };
  return { ...raw, occurrences: raw.occurrences.map((items) => items.map(normalizeItem)) };
}

/** yargs-parser only coerces top-level keys, so this one callback also handles the keys nested inside. */
function createCoerceCallback(
  binding: Binding,
  hints: YargsHints,
  resolveName: NameResolver,
): (node: unknown) => unknown {
  const coerceByPath = hintByPath(hints.coerce, resolveName);
  const normalizeByPath = hintByPath(hints.normalize, resolveName);
  return (node) => {
    let values = unbox(node).map((raw) =>
      normalizeByPath.has(raw.param.key) ? normalizePaths(raw) : raw,
    );
    const innermostFirst = values
      .flatMap(({ param }) => (param.nested ? pathPrefixes(param.key) : param.key))
      .toSorted((a, b) => b.length - a.length);
    for (const path of new Set(innermostFirst))
      values = applyCoerce(values, path, coerceByPath.get(path), binding);
    return box(values);
  };
}

/** With flattening off, yargs-parser combines a config's `[7, 8]` as one row, like `--grid 7 8`. */
function keepAsOneRow(raw: RawValue, { configuration = {} }: YargsHints): RawValue {
  const keepsRows =
    configuration['combine-arrays'] && configuration['flatten-duplicate-arrays'] === false;
  const isFlatList = raw.param.lists && raw.arrayForm === 'list' && raw.occurrences.length;
  return keepsRows && isFlatList ? { ...raw, occurrences: [raw.occurrences.flat()] } : raw;
}

/** The variables that have something to add. Only a record is merged with a stronger value. */
function readNewVariables(binding: Binding, hints: YargsHints): RawValue[] {
  const taken = { ...binding.values };
  return readVariables(binding, hints).filter((raw) => {
    const stronger = taken[paramId(raw.param)];
    taken[paramId(raw.param)] ??= raw;
    // The `environment` feature may have read this variable already.
    return !stronger || (!!raw.param.keyType && stronger.variable !== raw.variable);
  });
}

/** The values from every source except the `default` hint, strongest first. */
function readAllSources(
  binding: Binding,
  hints: YargsHints,
  resolveName: NameResolver,
): RawValue[] {
  const variables = readNewVariables(binding, hints);
  // A variable may be what names the config file.
  const values = {
    ...Object.fromEntries(variables.map((raw) => [paramId(raw.param), raw])),
    ...binding.values,
  };
  return [
    ...Object.values(binding.values).filter((raw) => raw !== undefined),
    ...variables,
    ...readConfigs({ ...binding, values }, hints, resolveName).map((raw) =>
      keepAsOneRow(raw, hints),
    ),
  ];
}

export function mergeSources(binding: Binding, hints: YargsHints): RawValues {
  const params: readonly AliasedParam[] = binding.params;
  const resolveName = createNameResolver(params);
  const coerce = createCoerceCallback(binding, hints, resolveName);
  const combinesSources = ({ param }: RawValue): boolean =>
    !!(param.keyType ?? (param.collect && hints.configuration?.['combine-arrays']));
  const globals = new Set(binding.request.program.schema.globals?.params);
  const groups = groupByRootKey(
    readAllSources(binding, hints, resolveName),
    splitShadowed(binding).flatMap((part) => readDefaultHints(part, hints)),
    globals,
  );

  const merged: Record<ParamId, RawValue | undefined> = {};
  for (const { rootKey, values, defaults } of groups) {
    const { argv, error } = parseVerbatim([], {
      configObjects: values.map((raw) => ({
        [paramPath(raw.param)]: box([fillEmptyOccurrences(raw, defaults)]),
      })),
      default: Object.fromEntries(
        defaults.map((hint) => [targetPath(hint.target), box(hint.values)]),
      ),
      array: values.filter(combinesSources).map(({ param }) => paramPath(param)),
      coerce: { [rootKey]: coerce },
      configuration: { 'dot-notation': true, 'combine-arrays': true },
    });
    if (error) throw error;
    for (const raw of unbox(argv[rootKey])) merged[paramId(raw.param)] = raw;
  }
  for (const param of params) {
    const { aliasOf } = param;
    if (!aliasOf) continue;
    const primary = params.findLast(
      (other) => other.key === aliasOf.key && globals.has(other) === aliasOf.isGlobal,
    );
    const raw = primary && merged[paramId(primary)];
    if (raw) merged[paramId(param)] = { ...raw, param };
  }
  return merged;
}
