// Holds the schemas and diagnostics of every unit test's fixtures to those stored in
// __snapshots__/NAME.schemas.json. `npx vitest run FILE -u` writes such a file again.
//
// A fixture is filed under the name of its test, and nothing of its layout is stored. So a fixture
// can be reformatted, and a passing test shows that it still means the same.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { afterAll, afterEach, expect, TestRunner } from 'vitest';
import { ROOT } from './folders.js';
import { IS_FUZZING } from './property.js';

const LINE_WIDTH = 200;
/** A longer fixture, such as a whole library, is stored as digests. */
const MAX_LENGTH = 20_000;
const HINT = 'If the change is meant, store it with `npx vitest run FILE -u`';

/** The snapshots of the test file that is running. */
let current;

function testsOf(suite) {
  return suite.tasks.flatMap((task) => (task.type === 'suite' ? testsOf(task) : [task]));
}

/** The test's full name, with a number if an earlier test in its file has the same name. */
function uniqueName(test) {
  const namesakes = testsOf(test.file).filter((each) => each.fullTestName === test.fullTestName);
  const index = namesakes.indexOf(test);
  return index ? `${test.fullTestName} (${index + 1})` : test.fullTestName;
}

/**
 * Names the next fixture of the running test or, outside a test, of the `describe` block. A fixture
 * that is compiled on first use takes its key where it is declared, since a `-t` filter changes
 * which test uses it first.
 */
export function nextFixtureKey() {
  const test = TestRunner.getCurrentTest();
  const owner = test
    ? uniqueName(test)
    : `shared in ${TestRunner.getCurrentSuite().name || 'the file'}`;
  const count = (current.counts.get(owner) ?? 0) + 1;
  current.counts.set(owner, count);
  return count > 1 ? `${owner} #${count}` : owner;
}

/** The start of the code that a diagnostic points at, without what a formatter may change. */
function pointedAt({ file, offset, length, lineText, column }) {
  const source = existsSync(file) && readFileSync(file, 'utf8').replace(/^\ufeff/, '');
  const code = source ? source.slice(offset, offset + length) : lineText.slice(column - 1);
  return code.replace(/[\s;,]/g, '').slice(0, 40);
}

function withSortedKeys(_, value) {
  if (value?.constructor !== Object) return value;
  return Object.fromEntries(Object.entries(value).toSorted(([a], [b]) => (a < b ? -1 : 1)));
}

/** Parses a fixture. In a long one, each command and parameter becomes its name and a digest. */
function parseAbridged(json: string) {
  if (json.length <= MAX_LENGTH) return JSON.parse(json);
  const abridge = (item) => {
    const hash = createHash('sha256').update(JSON.stringify(item, withSortedKeys));
    return `${item.name} ${hash.digest('hex').slice(0, 8)}`;
  };
  const lists = ['commands', 'params', 'positionals', 'leftOut'];
  return JSON.parse(json, (key, value) => (lists.includes(key) ? value.map(abridge) : value));
}

/** Notes what a fixture in this folder compiled to. It is compared when the test ends. */
export function recordFixture(compilation, folder, key = nextFixtureKey()) {
  const schemas = compilation.calls.map(({ schema }) => schema ?? null);
  const diagnostics = compilation.diagnostics.map((each) => ({
    [each.severity]: each.message,
    fix: each.fix,
    at: `${each.file} ${pointedAt(each)}`,
  }));
  const text = JSON.stringify([...schemas, ...diagnostics])
    .replaceAll(`${folder}/`, '')
    .replaceAll(folder, '.')
    .replaceAll(dirname(folder), '..')
    .replaceAll(ROOT, '<root>');
  current.unchecked[key] = parseAbridged(text);
  return compilation;
}

/** JSON in which whatever fits on a line stays on one, so that a diff shows one parameter. */
function format(value, indent = '') {
  const line = JSON.stringify(value);
  if (line.length <= LINE_WIDTH || typeof value !== 'object') return line;
  const inner = `${indent} `;
  if (Array.isArray(value)) {
    if (value.length === 1) return `[${format(value[0], indent)}]`;
    return `[\n${value.map((item) => inner + format(item, inner)).join(',\n')}]`;
  }
  const members = Object.entries(value).map(([key, member]) => {
    const text = `${JSON.stringify(key)}:${format(member, inner)}`;
    const isLong = text.length > LINE_WIDTH / 2;
    return isLong ? `\n${inner}${text}` : text;
  });
  return `{${members.join(',')}}`;
}

function save(path, fixtures) {
  const entries = Object.keys(fixtures)
    .toSorted()
    .map((key) => `${JSON.stringify(key)}:\n ${format(fixtures[key], ' ')}`);
  if (!entries.length) return rmSync(path, { force: true });
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, `{\n${entries.join(',\n')}\n}\n`);
}

/** Registers the hooks for one test file, before that file is loaded. */
export function checkSchemaSnapshots() {
  const { testPath } = expect.getState();
  const name = basename(testPath).replace('.test.ts', '.schemas.json');
  const path = join(dirname(testPath), '__snapshots__', name);
  current = { counts: new Map(), unchecked: {} };
  // Fuzzing makes new fixtures on each run.
  if (IS_FUZZING) return;

  const stored = existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : {};
  const seen = {};
  const isUpdating = () => expect.getState().snapshotState.snapshotUpdateState === 'all';

  function compare() {
    const fixtures = current.unchecked;
    current.unchecked = {};
    Object.assign(seen, fixtures);
    if (isUpdating()) return;
    const expected = Object.fromEntries(Object.keys(fixtures).map((key) => [key, stored[key]]));
    expect(fixtures, `A fixture differs from ${name}. ${HINT}`).toEqual(expected);
  }

  afterEach(({ task }) => {
    // A property test that fails goes on to compile smaller cases, which have no snapshots.
    if (task.result.state === 'fail') current.unchecked = {};
    else compare();
  });

  // oxlint-disable-next-line no-empty-pattern -- Vitest requires a pattern for the first parameter.
  afterAll(({}, file) => {
    compare();
    const isComplete = testsOf(file).every((test) => test.result?.state === 'pass');
    if (isUpdating()) save(path, isComplete ? seen : { ...stored, ...seen });
    else if (isComplete) {
      const unused = Object.keys(stored).filter((key) => !(key in seen));
      expect(unused, `${name} has fixtures that no test compiles. ${HINT}`).toEqual([]);
    }
  });
}
