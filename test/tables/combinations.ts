// Generates runs that mix the yargs dialect, sources of values, parsers, overloads and commands. Each
// run has an expected result, which is worked out from the manual's rules and uses no code of ours.
import fc from 'fast-check';

export const TYPES = `
export interface Step { run: string; retries?: number }

export interface Options {
  /** @alias l */
  lines?: number;
  name?: string;
  dryRun?: boolean;
  level?: 'low' | 'high' | 3;
  big?: bigint;
  at?: Date;
  tag?: string[];
  ids?: number[];
  size?: [number, number];
  limits?: Record<string, number>;
  db?: { port?: number };
  steps?: Step[];
  /** @json */
  point?: { x: number };
  upper?: string;
  late?: number;
  /** @stdin @json */
  piped?: { n: number };
  /** @config */
  settings?: string;
}

export interface Globals { region?: string; zone?: number }
export interface Shadowing extends Options { region?: string }

export function find(id: number, options: Options): void;
export function find(query: string, depth: number, options: Options): void;
`;

/** Each call spells out its settings, so that a bundle has only the features that the call needs. */
export const PROGRAM = `
/** @typedef {import('./types.js').Options} Options */
let received;
const record = (command, globals, args) => void (received = { command, globals, args });

/** @param {string} text */
const upper = (text) => text.toUpperCase();
/** @param {string} text */
const late = async (text) => Number(text) * 10;

const PROGRAMS = {
  flat: ({ argv, env, stdin, stdout, stderr, backend }) =>
    zeroarg(() => /** @param {Options} options */ (options) => record('', undefined, [options]), {
      argv, env, stdin, stdout, stderr, backend,
      envPrefix: 'SET',
      configFiles: ['rc.json'],
      parse: { upper, late },
    }),
  commands: ({ argv, env, stdin, stdout, stderr, backend }) =>
    zeroarg(
      /** @param {import('./types.js').Globals} globals */
      (globals) => ({
        /** @param {string} file @param {Options} options */
        get: (file, options) => record('get', globals, [file, options]),
        /** @param {import('./types.js').Shadowing} options */
        put: (options) => record('put', globals, [options]),
      }),
      { argv, env, stdin, stdout, stderr, backend, configFiles: ['rc.json'], parse: { upper, late } },
    ),
  overloads: ({ argv, env, stdin, stdout, stderr, backend }) =>
    zeroarg(() => find, { argv, env, stdin, stdout, stderr, backend, parse: { upper, late } }),
  portable({ argv, env, stderr, backend }) {
    const cli = parser(() => /** @param {Omit<Options, 'late' | 'piped' | 'settings'>} options */ (options) => {}, {
      env, backend, envPrefix: 'SET', parse: { upper },
    });
    try {
      record('', undefined, cli.parse(argv).args);
      return 0;
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      stderr.write(error.message);
      return error.exitCode;
    }
  },
};

/** @type {typeof import('./types.js').find} */
const find = (...args) => record('', undefined, args);

// They use arithmetic, so that anything but a real number shows in the result.
const COERCE = { lines: (n) => n + 1, ids: (all) => all.map((n) => n + 1) };

const TERMINAL = { isTTY: true, async *[Symbol.asyncIterator]() {} };

function showType(key, value) {
  if (this[key] instanceof Date) return 'Date ' + value;
  return typeof value === 'bigint' ? value + 'n' : value;
}

async function main() {
  const runs = JSON.parse(fs.readFileSync('runs.json', 'utf8'));
  const results = [];
  for (const { program, argv, env, stdin = TERMINAL, hints, coerces, files } of runs) {
    for (const [name, text] of Object.entries(files)) fs.writeFileSync(name, text);
    received = undefined;
    let output = '';
    const stdout = { write: (text) => (output += text) };
    const backend = hints && yargsBackend({ ...hints, coerce: coerces ? COERCE : {} });
    const code = await PROGRAMS[program]({ argv, env, stdin, stdout, stderr: stdout, backend });
    results.push({ code, received, output });
    for (const name of Object.keys(files)) fs.rmSync(name);
  }
  fs.writeFileSync('results.json', JSON.stringify(results, showType));
}
main();
`;

interface Sample {
  /** The words of each use of the option. */
  uses: string[][];
  variable: string;
  /** The text in a config file, which can hold more digits than a number. */
  json: string;
  /** What the function receives. Absent if the type forbids the sample. */
  value?: unknown;
}

const scalar = (word, value?, json = word): Sample => ({
  uses: [[word]],
  variable: word,
  json,
  value,
});
const text = (word, value = word) => scalar(word, value, JSON.stringify(word));
const invalid = (word) => scalar(word, undefined, JSON.stringify(word));
const asJson = (value, isValid = true) =>
  scalar(JSON.stringify(value), isValid ? value : undefined);
const list = (items, isValid = true): Sample => ({
  ...asJson(items, isValid),
  uses: items.map((item) => [String(item)]),
});
const entries = (record, isValid = true): Sample => ({
  ...asJson(record, isValid),
  uses: Object.entries(record).map(([key, value]) => [`${key}=${value}`]),
});
const pair = (items, isValid = true): Sample => ({
  ...asJson(items, isValid),
  uses: [items.map(String)],
});

const SAMPLES: Record<string, Sample[]> = {
  lines: [scalar('95', 95), scalar('-2.5', -2.5), scalar('123456', 123456), invalid('many')],
  name: [text('007'), text('a b'), text('k=v'), text('true')],
  dryRun: [scalar('true', true), scalar('false', false), invalid('banana')],
  level: [text('low'), scalar('3', 3), invalid('mid')],
  big: [scalar('9007199254740993', '9007199254740993n'), scalar('7', '7n'), scalar('1.5')],
  at: [text('2020-01-02T03:04:05Z', 'Date 2020-01-02T03:04:05.000Z'), invalid('soon')],
  tag: [list(['a']), list(['b', '1'])],
  ids: [list([1]), list([20000, -3]), list([1, 'x'], false)],
  size: [pair([1, 2]), pair([30000, 4]), pair([1, 'x'], false)],
  limits: [
    entries({ a: 1 }),
    entries({ a: 2, b: 30000 }),
    entries({ c: 3 }),
    asJson({ b: 4, d: 5 }),
  ],
  'db.port': [scalar('5432', 5432), scalar('0', 0), invalid('x')],
  steps: [
    asJson([{ run: 'a', retries: 2 }]),
    asJson([{ run: 'b' }, { run: 'c' }]),
    asJson([{ run: 1 }], false),
  ],
  point: [asJson({ x: 1 }), asJson({ x: 20000.5 }), asJson({ y: 1 }, false)],
  upper: [text('a', 'A'), text('b c', 'B C')],
  late: [scalar('1', 10), scalar('20000', 200000), invalid('x')],
  piped: [asJson({ n: 4 }), asJson({ n: 50000 }), asJson({ n: 'x' }, false)],
};
const LISTS = ['tag', 'ids', 'steps'];

/** Strongest first. */
const SOURCES = ['line', 'variable', 'file', 'configObjects', 'default', 'stdin'];

const given = fc.constantFrom(...Object.keys(SAMPLES)).chain((key) => {
  // The invalid sample comes last, and is the rarest.
  const sample = fc.constantFrom(...SAMPLES[key], ...SAMPLES[key].slice(0, -1), SAMPLES[key][0]);
  const sources = fc.subarray(SOURCES, { minLength: 1, maxLength: 4 });
  return fc.record({
    key: fc.constant(key),
    isJoined: fc.boolean(),
    sources: sources.chain((names) =>
      fc.tuple(...names.map((name) => fc.tuple(fc.constant(name), sample))),
    ),
  });
});

/** The words that choose the function, and what it receives apart from its options. */
const CALLS = [
  { program: 'flat', words: [], args: [] },
  { program: 'portable', words: [], args: [] },
  { program: 'commands', words: ['--', 'get', 'f'], command: 'get', globals: {}, args: ['f'] },
  { program: 'overloads', words: ['7'], args: [7] },
  { program: 'overloads', words: ['7', '2'], args: ['7', 2] },
  {
    program: 'commands',
    words: ['get', '5', '--zone', '1'],
    command: 'get',
    globals: { zone: 1 },
    args: ['5'],
  },
  {
    program: 'commands',
    words: ['--region', 'eu', 'put', '--region', 'us'],
    command: 'put',
    globals: { region: 'eu' },
    args: [],
    options: { region: 'us' },
  },
];

/** Words with no expected result. The routes must still agree on what they do. */
const NOISE = [
  '--',
  '--help',
  '--nope',
  '-l',
  '-l5',
  '--no-dry-run',
  '--no-tag',
  '--limits.z=1',
  '--limits={"z":1}',
  '--tag',
  '-',
  'extra',
  '--zone=x',
];

const plans = fc.record({
  call: fc.constantFrom(...CALLS),
  isYargs: fc.constantFrom(true, true, false),
  combines: fc.boolean(),
  coerces: fc.boolean(),
  namesFile: fc.boolean(),
  hasEmptyPipe: fc.boolean(),
  options: fc.uniqueArray(given, { selector: ({ key }) => key, minLength: 1, maxLength: 4 }),
  noise: fc.oneof(
    { weight: 4, arbitrary: fc.constant([]) },
    fc.array(fc.tuple(fc.nat(), fc.constantFrom(...NOISE)), { minLength: 1, maxLength: 2 }),
  ),
});

function canSupply(source, key, sample, { call: { program }, isYargs }) {
  const isPortable = program === 'portable';
  if (isPortable && (source === 'file' || key === 'late' || key === 'piped')) return false;
  if (source === 'stdin') return key === 'piped';
  if (source === 'variable') return isYargs || isPortable || program === 'flat';
  // A hint is JavaScript, whose numbers cannot hold all of these digits.
  if (source === 'configObjects' || source === 'default')
    return isYargs && sample !== SAMPLES.big[0];
  return true;
}

/** @param supplied The sources that have the option, strongest first, with their samples */
function expectedValue(key, supplied, { isYargs, combines, coerces }) {
  const mergesEntries = isYargs && key === 'limits';
  const joinsLists = isYargs && combines && LISTS.includes(key);
  const isMerged = ([source], index) =>
    !index ||
    (mergesEntries && source !== 'default') ||
    (joinsLists && (source === 'file' || source === 'configObjects'));
  const values = supplied.filter(isMerged).map(([, { value }]) => value);
  if (values.includes(undefined)) return undefined;
  if (mergesEntries) return Object.assign({}, ...values.toReversed());
  const value = joinsLists ? values.flat() : values[0];
  if (isYargs && coerces && key === 'lines') return value + 1;
  return isYargs && coerces && key === 'ids' ? value.map((n) => n + 1) : value;
}

function toRun(plan) {
  const { call, isYargs, combines, coerces, noise } = plan;
  const { program, command = '', globals } = call;
  const hasOwnPrefix = program === 'flat' || program === 'portable';
  const hints = {
    configuration: { 'combine-arrays': combines },
    configObjects: [{}],
    default: {},
    ...(!hasOwnPrefix && { envPrefix: 'APP' }),
  };
  const run = {
    program,
    argv: [...call.words],
    env: {},
    files: {},
    coerces,
    ...(isYargs && { hints }),
  };
  if (plan.hasEmptyPipe) run.stdin = '';
  const fileEntries = [];
  const options = { ...call.options };
  let isValid = true;

  for (const { key, isJoined, sources } of plan.options) {
    const supplied = sources.filter(([source, sample]) => canSupply(source, key, sample, plan));
    const name = key.replace(/[A-Z]/g, '-$&').toLowerCase();
    const upperName = name.replace('-', '_').toUpperCase();
    const variable = hasOwnPrefix
      ? `SET_${upperName.replace('.', '_')}`
      : `APP_${upperName.replace('.', '__')}`;
    const toWords = (words) =>
      words.length === 1 && (isJoined || key === 'dryRun')
        ? [`--${name}=${words[0]}`]
        : [`--${name}`, ...words];
    for (const [source, sample] of supplied) {
      if (source === 'line') run.argv.push(...sample.uses.flatMap(toWords));
      if (source === 'variable') run.env[variable] = sample.variable;
      if (source === 'file') fileEntries.push(`"${key}": ${sample.json}`);
      if (source === 'configObjects') hints.configObjects[0][key] = JSON.parse(sample.json);
      if (source === 'default') hints.default[key] = JSON.parse(sample.json);
      if (source === 'stdin') run.stdin = `${sample.variable}\n`;
    }
    if (!supplied.length) continue;
    const value = expectedValue(key, supplied, plan);
    isValid &&= value !== undefined;
    Object.assign(options, key === 'db.port' ? { db: { port: value } } : { [key]: value });
  }

  if (fileEntries.length) {
    // The overloaded program has no `configFiles` setting.
    const isNamed = plan.namesFile || program === 'overloads';
    run.files[isNamed ? 'named.json' : 'rc.json'] = `{ ${fileEntries.join(', ')} }`;
    if (isNamed) run.argv.push('--settings', (options.settings = 'named.json'));
  }
  for (const [position, word] of noise) run.argv.splice(position % (run.argv.length + 1), 0, word);

  const received = { command, globals, args: [...call.args, options] };
  const expected = isValid ? { code: 0, received } : { code: 2 };
  return { ...run, expected: noise.length ? undefined : expected };
}

export const combinations = plans.map(toRun);
