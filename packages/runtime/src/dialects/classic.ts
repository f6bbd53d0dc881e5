// Programs written for zeroarg 1.0. That version ran on yargs, which accepts unknown options and extra
// arguments, and it never printed the function's result.
import type { NodeFeature, NodeStages } from '../node/core/stages.js';
import { isArgument } from '../parsing/core/parse-argv.js';
import type { Token } from '../pipeline/backend.js';
import type { BoundCall, CallRequest, Feature, ParsedArgv } from '../pipeline/stages.js';
import { applyFeatures } from '../program/create-program.js';
import { wordCapacity } from '../schema/params.js';
import type { OptionSet } from '../schema/schema.js';
import { setOwn } from '../utils/objects.js';
import { yargsDialect } from './yargs/dialect.js';
import { detailed, looksLikeNumber } from './yargs/yargs-parser.js';

/** The tokens that the function has no param for. */
interface UndeclaredTokens {
  readonly unknownOptions: Token[];
  readonly extraArguments: Token[];
}

interface LenientRequest extends CallRequest {
  readonly undeclared?: UndeclaredTokens;
}

function guessValue(word: string): string | number {
  return looksLikeNumber(word) && Math.abs(Number(word)) <= Number.MAX_SAFE_INTEGER
    ? Number(word)
    : word;
}

/** Builds the properties that yargs would, with its camel-case copies and nested objects. */
function parseUnknownOptions(tokens: Token[]): object {
  const valuesByName = new Map<string, unknown[]>();
  for (const token of tokens) {
    const { option = '' } = token;
    const [word] = token.values;
    const negatedName = word === undefined ? /^--no-(.+)/.exec(option)?.[1] : undefined;
    const name = negatedName ?? option.replace(/^--?/, '');
    const values = valuesByName.get(name) ?? [];
    values.push(word === undefined ? !negatedName : guessValue(word));
    valuesByName.set(name, values);
  }
  const configObjects = [...valuesByName].map(([name, values]) => ({
    [name]: values.length > 1 ? values : values[0],
  }));
  return detailed([], { configObjects }).argv;
}

function findUndeclared({ tokens, spellings, command }: ParsedArgv): UndeclaredTokens {
  // `--_` stays an error, since `_` is the property that holds the extra arguments.
  const isUnknown = ({ option }: Token): boolean =>
    option !== undefined && !spellings[option] && !/^--?_($|\.)/.test(option);
  return {
    unknownOptions: tokens.filter(isUnknown),
    extraArguments: tokens.filter(isArgument).slice(wordCapacity(command.positionals ?? [])),
  };
}

function addUndeclared(
  optionsObject: object,
  { params }: OptionSet,
  { unknownOptions, extraArguments }: UndeclaredTokens,
): void {
  // An unchecked word must never replace a declared option, whose value has to match its type.
  const declaredKeys = new Set(params.map(({ key }) => key.split('.')[0]));
  const extras = {
    ...parseUnknownOptions(unknownOptions),
    _: extraArguments.map(({ values: [word = ''] }) => guessValue(word)),
  };
  for (const [key, value] of Object.entries(extras))
    if (!declaredKeys.has(key)) setOwn(optionsObject, key, value);
  // The function can read an empty `_`, but does not see it when it prints or copies its options.
  if (!extraArguments.length && !declaredKeys.has('_'))
    Object.defineProperty(optionsObject, '_', { enumerable: false });
}

/** Removes undeclared options and extra arguments from the line, and adds them to the options object. */
const lenient: Feature = (inner) => ({
  resolve: (words, program) => inner.resolve(words[0] === 'run' ? words.slice(1) : words, program),
  toRequest(argv): LenientRequest {
    const undeclared = findUndeclared(argv);
    const removed = new Set([...undeclared.unknownOptions, ...undeclared.extraArguments]);
    const tokens = argv.tokens.filter((token) => !removed.has(token));
    return { ...inner.toRequest({ ...argv, tokens }), undeclared };
  },
  bind(request: LenientRequest): BoundCall {
    const call = inner.bind(request);
    const { options } = request.command;
    const optionsObject = call.args.at(-1);
    if (options && request.undeclared && typeof optionsObject === 'object' && optionsObject)
      addUndeclared(optionsObject, options, request.undeclared);
    return call;
  },
});

export const classic: NodeFeature = (inner, setup) => {
  if (!setup.schema.classic) return {};
  const { features, split } = yargsDialect({});
  // If the author set a backend, it replaces the yargs dialect.
  const { backend } = setup.settings;
  const stages = applyFeatures<NodeStages>(inner, [...(backend ? [] : features), lenient], setup);
  return {
    ...stages,
    prepare(program) {
      const settings = { ...program.settings, backend: backend ?? { split } };
      return stages.prepare({ ...program, settings });
    },
    async invoke(thunk, call, run): Promise<undefined> {
      await stages.invoke(thunk, call, run);
    },
  };
};
