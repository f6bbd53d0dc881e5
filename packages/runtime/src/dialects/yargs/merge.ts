// Has yargs-parser merge the sources, and apply `default` and `coerce`. Each top-level key is a call
// of its own, which keeps the time linear.
import type { Param } from '../../schema.js';
import type { Binding, Given, Givens, Input } from '../../stages.js';
import type { HintedParam } from './adapt.js';
import { coerced } from './coerce.js';
import type { YargsHints } from './hints.js';
import { byKey, prefixesOf, resolverFor, type Target } from './names.js';
import { givensIn, offered } from './offer.js';
import { parseAsTyped, shield } from './parser.js';
import { type Default, fromConfigs, fromDefaults, fromVariables } from './sources.js';

/** What the sources and the `default` hint have under one top-level key, the strongest first. */
interface Branch {
  root: string;
  givens: Given[];
  defaults: Default[];
}

/** As yargs-parser is to see it: with dots only where there is an object to go into. */
function pathOf({ path, param }: Target): string {
  const parts = param && !param.nested ? [path.replaceAll('.', ' ')] : path.split('.');
  return parts.map(shield).join('.');
}

const pathOfParam = (param: Param): string => pathOf({ path: param.key, param });

function branchesOf(givens: Given[], defaults: Default[], globals: Set<Param>): Iterable<Branch> {
  const branches = new Map<string, Branch>();
  const branchAt = (path: string, given: Given | undefined): Branch => {
    const [root = ''] = path.split('.');
    // A global option may have the same key as one of the command's.
    const id = `${!!given && globals.has(given.param)} ${root}`;
    const branch = branches.get(id) ?? { root, givens: [], defaults: [] };
    branches.set(id, branch);
    return branch;
  };
  for (const given of givens) branchAt(pathOfParam(given.param), given).givens.push(given);
  for (const each of defaults) {
    const branch = branchAt(pathOf(each.target), each.givens[0]);
    // The default of one entry stands beside the others, as a config file's entry would.
    if (each.target.entry === undefined) branch.defaults.push(each);
    else branch.givens.push(...each.givens);
  }
  return branches.values();
}

/** In yargs a bare option stands for its default. */
function withBareDefault(given: Given, defaults: Default[]): Given {
  const { param, uses } = given;
  const stated =
    defaults.find(({ target }) => target.param === param)?.givens[0]?.uses ?? param.default;
  return stated?.length
    ? { ...given, uses: uses.flatMap((use) => (use.length ? [use] : stated)) }
    : given;
}

/** yargs-parser's portable entry has no `path.normalize`. */
function normalized(given: Given): Given {
  const { normalize } = process.getBuiltinModule('node:path');
  const change = (input: Input): Input => {
    const path = typeof input === 'string' ? input : input.data;
    return typeof path === 'string' && path ? normalize(path) : input;
  };
  return { ...given, uses: given.uses.map((use) => use.map(change)) };
}

export function merge(binding: Binding, hints: YargsHints): Givens {
  const { params, line } = binding;
  const resolve = resolverFor(params);
  const [coercions, paths] = [byKey(hints.coerce, resolve), byKey(hints.normalize, resolve)];
  const combines = ({ collect, keyType }: Param): unknown =>
    keyType ?? (collect && hints.configuration?.['combine-arrays']);
  // yargs-parser coerces top-level keys only, so the top one's function applies those inside it.
  const coerce = (node: unknown): unknown => {
    const givens = givensIn(node).map((given) =>
      paths.has(given.param.key) ? normalized(given) : given,
    );
    const inmostFirst = new Set(
      givens
        .flatMap(({ param }) => (param.nested ? prefixesOf(param.key) : param.key))
        .toSorted((a, b) => b.length - a.length),
    );
    return offered(
      [...inmostFirst].reduce(
        (all, path) => coerced(all, path, coercions.get(path), binding),
        givens,
      ),
    );
  };

  const own = Object.values(binding.givens).filter((given) => given !== undefined);
  const variables = fromVariables(line, hints, resolve).filter(
    ({ param, from }) => binding.givens[param.name]?.from !== from,
  );
  const named = {
    ...Object.fromEntries(variables.map((given) => [given.param.name, given])),
    ...binding.givens,
  };
  const sources = [
    ...own,
    ...variables,
    ...fromConfigs({ ...binding, givens: named }, hints, resolve),
  ];
  const merged: Record<string, Given | undefined> = {};
  const globals = new Set(line.program.schema.globals?.params);
  for (const { root, givens, defaults } of branchesOf(
    sources,
    fromDefaults(binding, hints, resolve),
    globals,
  )) {
    const { argv, error } = parseAsTyped([], {
      configObjects: givens.map((given) => ({
        [pathOfParam(given.param)]: offered([withBareDefault(given, defaults)]),
      })),
      default: Object.fromEntries(
        defaults.map((each) => [pathOf(each.target), offered(each.givens)]),
      ),
      array: givens.filter(({ param }) => combines(param)).map(({ param }) => pathOfParam(param)),
      coerce: { [root]: coerce },
      configuration: { 'dot-notation': true, 'combine-arrays': true },
    });
    if (error) throw error;
    for (const given of givensIn(argv[root])) merged[given.param.name] = given;
  }
  for (const param of params) {
    const { twin = '' }: HintedParam = param;
    const given = merged[twin];
    if (given) merged[param.name] = { ...given, param };
  }
  return merged;
}
