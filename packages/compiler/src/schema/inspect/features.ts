// Decides which of the runtime's features a call needs, by answering the questions in their rules.
import {
  allCommands,
  allOptionSets,
  allParams,
  allValues,
  allWordTypes,
  FEATURE_RULES,
  type FeatureName,
  type FeatureQuery,
  LAZY_FEATURES,
  NODE_FEATURES,
  PORTABLE_FEATURES,
  type Schema,
} from '@zeroarg/runtime';

/** What the rules can ask about a call, apart from its schema. */
export interface CallFacts extends Pick<FeatureQuery, 'returnsData' | 'isSyncFunction'> {
  kind: 'zeroarg' | 'parser';
  settings: { keys: string[] | undefined; constants: Record<string, string> };
  /** The call has a schema from an earlier build, which may be that of a zeroarg 1.0 program. */
  mayBeClassic?: boolean;
}

function listHelpTexts(schema: Schema, { settings }: CallFacts): string[] {
  const ofCommands = allCommands(schema).flatMap(
    ({ name, about, usage, epilog, aliases = [], notes = [] }) => [
      name,
      about,
      usage,
      epilog,
      ...aliases,
      ...notes,
    ],
  );
  // The yargs dialect may show an option's key in place of its name.
  const ofParams = allParams(schema).flatMap(({ key, name, label, about, notes = [] }) => [
    key,
    name,
    label,
    about,
    ...notes,
  ]);
  const ofSettings = [...(schema.configFiles ?? []), ...Object.values(settings.constants)];
  return [...ofCommands, ...ofParams, ...ofSettings].filter((text) => text !== undefined);
}

function createQuery(schema: Schema, facts: CallFacts): FeatureQuery {
  const commands = allCommands(schema);
  const optionSets = allOptionSets(schema);
  const params = allParams(schema);
  const values = allValues(schema);
  const accepts = values.flatMap(allWordTypes).flatMap((type) => type.accepts);
  const helpTexts = listHelpTexts(schema, facts);
  return {
    schema,
    returnsData: facts.returnsData,
    isSyncFunction: facts.isSyncFunction,
    hasSetting: (name) => facts.settings.keys?.includes(name) ?? true,
    hasAccept: (test) => accepts.some(test),
    hasValue: (test) => values.some(test),
    hasParam: (test) => params.some(test),
    hasOptionSet: (test) => optionSets.some(test),
    hasCommand: (test) => commands.some(test),
    hasHelpText: (test) => helpTexts.some(test),
  };
}

/** The features that this kind of call can have, in the order to apply them. */
function listCandidates(kind: CallFacts['kind'], includesLazy: boolean): FeatureName[] {
  const forNode = kind === 'zeroarg' && { ...(includesLazy && LAZY_FEATURES), ...NODE_FEATURES };
  // `FeatureName` is defined as the keys of these tables.
  return Object.keys({ ...PORTABLE_FEATURES, ...forNode }) as FeatureName[];
}

/** The schema version of each condition of the feature that holds. It is empty if the feature is not needed. */
function listVersionsNeeded(name: FeatureName, query: FeatureQuery): number[] {
  return Object.entries(FEATURE_RULES[name].since)
    .filter(([, holds]) => holds(query))
    .map(([version]) => Number(version));
}

/** A call that was compiled earlier has no schema here, so it gets every feature. */
export function selectFeatures(schema: Schema | undefined, facts: CallFacts): string[] {
  if (!schema) return listCandidates(facts.kind, !!facts.mayBeClassic);
  const query = createQuery(schema, facts);
  return listCandidates(facts.kind, true).filter((name) => listVersionsNeeded(name, query).length);
}

/** A schema gets the lowest version that can express it, so that older runtimes accept it if they can. */
export function lowestSchemaVersion(schema: Schema, facts: CallFacts): number {
  // Settings that the compiler cannot see must not raise the version.
  const settings = { ...facts.settings, keys: facts.settings.keys ?? [] };
  const query = createQuery(schema, { ...facts, settings });
  const names = listCandidates(facts.kind, true);
  return Math.max(1, ...names.flatMap((name) => listVersionsNeeded(name, query)));
}
