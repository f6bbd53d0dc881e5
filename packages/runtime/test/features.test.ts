// The order of the features, and the steps of a run as other code can use them.
import { describe, expect, test } from 'vitest';
import { schemaOf } from '../../../test/support/program.js';
import { FEATURE_RULES } from '../src/features/feature-rules.js';
import { LAZY_FEATURES, NODE_FEATURES, PORTABLE_FEATURES } from '../src/features/features.js';
import { createPortableProgram } from '../src/features/portable-program.js';
import { BASE_NODE_STAGES } from '../src/node/core/stages.js';
import { activeParams } from '../src/pipeline/context.js';
import { attempt } from '../src/pipeline/parse-error.js';
import { ValueSource } from '../src/pipeline/raw-value.js';
import { createProgram } from '../src/program/create-program.js';
import { paramId } from '../src/schema/params.js';
import { rawFromData } from '../src/values/data/config-value.js';

const FEATURES = { ...PORTABLE_FEATURES, ...LAZY_FEATURES, ...NODE_FEATURES };
const ORDER = Object.keys(FEATURES);

test('each feature comes after the features that its rule says it wraps', () => {
  const misplaced = Object.entries(FEATURE_RULES).flatMap(([name, { wraps = [] }]) =>
    wraps
      .filter((inner) => ORDER.indexOf(inner) > ORDER.indexOf(name))
      .map((inner) => `${name} must come after ${inner}`),
  );
  expect(misplaced).toEqual([]);
});

// A change here means that a stage behaves differently. Check the order, then run with `-u`.
test('the features that wrap each stage, innermost first', () => {
  const setup = { schema: { version: 1, name: 'tool', usage: '' }, settings: {} };
  const byStage = {};
  for (const [name, feature] of Object.entries(FEATURES)) {
    for (const [stage, replacement] of Object.entries(feature(BASE_NODE_STAGES, setup)))
      if (replacement !== BASE_NODE_STAGES[stage]) (byStage[stage] ??= []).push(name);
  }
  const lines = Object.entries(byStage).map(([stage, names]) => `${stage}: ${names.join(' < ')}`);
  expect(lines.toSorted().join('\n')).toMatchInlineSnapshot(`
    "applyFallbacks: config < asyncValues < prompts < fileInputs < emptyStdin
    bind: parameterPositions < untypedValues < relations < deprecations < strayBooleans < parsers < overloads < prompts < fileInputs < jsonFiles < emptyStdin < restLimit
    bindAsync: asyncValues < prompts < libraries < asyncOverloads
    bindOmitted: defaults < prompts
    bindOptions: nestedOptions
    builtinOutput: completions
    close: printData < asyncFunctions
    completerKeys: dynamicCompletions
    convertItem: choices < roundedNumbers < limits < commaTip < existingPaths < libraries
    convertValue: arrays < collections < jsonRecords < jsonValues < count < separator < limits < defaults < parsers < prompts
    converters: choices < extraKinds < untypedValues
    execute: warnings < asyncFunctions < signals
    findFunction: commandDispatch < libraries
    helpPage: commands < deprecations < environment < configHelp < examplesAndEpilog < paragraphs < completions < overloads
    loadJson: jsonFiles
    parseArgv: commands < afterDashes < oneDash < greedy < unknownOptions < sharedFlags < passthrough
    prepare: builtinFlags < environment < completions < parsers
    print: printData < libraries
    readArgv: argvString
    readCommandLine: unknownOptions < strayBooleans
    readItem: parsers < fileInputs
    readPresets: environment < fileInputs
    renderHelp: examplesAndEpilog
    resolve: commands < leftOutCommands < greedy < completions < dynamicCompletions
    resolveConflicts: relations
    runCommand: prompts < commandDispatch < dynamicCompletions
    splitAtBreaks: wideText
    textWidth: wideText
    toRequest: overloads
    tokenize: oneDash < greedy
    wrapText: paragraphs"
  `);
});

describe('the steps of a run', () => {
  const SERVE = `
    interface Options {
      /** @env PORT @minimum 1 */
      port: number;
      tags?: string[];
    }
    zeroarg(() => (root: string, options: Options) => {});`;

  /** Binds an object of values, with no command line anywhere. */
  function bindData(data, env = {}) {
    const program = createPortableProgram(schemaOf(SERVE), { env });
    const context = { program, chain: [program.schema], command: program.schema, keys: [] };
    const entries = activeParams(context)
      .filter(({ key }) => key in data)
      .map((param) => [
        paramId(param),
        rawFromData(param, data[param.key], param.key, { source: ValueSource.CommandLine }),
      ]);
    const readInput = (presets) => ({ ...presets, ...Object.fromEntries(entries) });
    return attempt(() => program.stages.bind({ ...context, readInput }).args);
  }

  test('bind takes data as its input, and still reads the other sources', () => {
    const { value } = bindData({ root: '--site', tags: ['a', 'b'] }, { PORT: '80' });
    expect(value).toEqual(['--site', { port: 80, tags: ['a', 'b'] }]);
  });

  test('an error has a code and fields', () => {
    expect(bindData({ root: '.', port: 0 }).error).toMatchObject({
      code: 'invalid-value',
      fields: { origin: 'port', text: '0', expected: 'at least 1' },
    });
    expect(bindData({}).error).toMatchObject({
      code: 'missing-required',
      fields: { missing: [{ key: 'root' }, { key: 'port' }] },
    });
  });

  test('invoke returns the result and prints nothing', async () => {
    const program = createProgram(schemaOf(SERVE), {}, BASE_NODE_STAGES);
    const { stages } = program;
    const call = stages.bind(stages.toRequest(stages.resolve(['.', '--port', '80'], program)));
    const thunk = () => (root, options) => ({ root, ...options });
    expect(await stages.invoke(thunk, call, { stages })).toEqual({ root: '.', port: 80 });
  });
});
