// The programs in schema-v2 were compiled once, and every later runtime must run them as they are.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { ROOT } from './support/folders.js';
import { project } from './support/project.js';
import { listFields, RELEASED_FIELDS } from './support/schema-v2-fields.js';

const PROGRAM = /(?<=node (?:\.\.\/)?)\w+\.[cm]js/;

/** The transcript's sections. schema-v2/README.md describes its format. */
const SECTIONS = readFileSync(join(ROOT, 'test/schema-v2/transcript.txt'), 'utf8')
  .split(/^# /m)
  .slice(1)
  .map((section) => {
    const [title, ...steps] = section.trimEnd().split('\n$ ');
    return { title, steps, programs: steps.map((step) => PROGRAM.exec(step)[0]) };
  });
const PROGRAMS = [...new Set(SECTIONS.flatMap(({ programs }) => programs))];

function frozenProject() {
  const made = project();
  made.copy('test/schema-v2');
  made.copy('test/schema-v2/kit', 'node_modules/kit');
  return made;
}

/** A result as the lines that follow its command in the transcript. */
function transcribe({ stdout, stderr, status }) {
  const mark = (sign, text) =>
    text
      ? text
          .replace(/\n$/, '')
          .split('\n')
          .map((line) => `${sign} ${line}`.trimEnd())
      : [];
  return [
    ...mark('>', stdout),
    ...mark('!', stderr.replace(/\n\nUsage:[^]*/, '')),
    ...(status ? [`? ${status}`] : []),
  ];
}

/** @param adapt Changes a command of the transcript so that it takes another route */
function replayTranscript(prepare, adapt) {
  let made;
  beforeAll(() => void prepare((made = frozenProject())));
  test.each(SECTIONS.map(({ title, steps }) => [title, steps]))('%s', (_, steps) => {
    for (const step of steps) {
      const [command, ...expected] = step.split('\n');
      expect(transcribe(made.run(adapt(command))), command).toEqual(expected);
    }
  });
}

describe('on the installed runtime', () => {
  replayTranscript(
    () => {},
    (command) => command,
  );
});

describe('on zeroarg run', { tags: 'slow' }, () => {
  replayTranscript(
    () => {},
    (command) => command.replace('node ', 'zeroarg run '),
  );
});

describe('bundled by zeroarg build', { tags: 'slow' }, () => {
  replayTranscript(
    ({ ok }) => PROGRAMS.forEach((name) => ok(`zeroarg build ${name} -o built/${name}`)),
    (command) => command.replace(PROGRAM, 'built/$&'),
  );
});

describe('the frozen programs', () => {
  /** By program, the fields that its schema uses. */
  const fields = {};

  // A stand-in for zeroarg prints the schema that it is called with.
  beforeAll(() => {
    const { ok, write } = frozenProject();
    write({
      'node_modules/zeroarg/package.json': '{"exports":{".":"./spy.cjs","./*":"./spy.cjs"}}',
      'node_modules/zeroarg/spy.cjs': `
        module.exports = exports = (thunk, settings, schema) => {
          require('node:fs').writeFileSync('schema.json', JSON.stringify(schema));
          process.exit();
        };
        exports.parser = exports;
        exports.UsageError = Error;
        exports.yargsBackend = () => {};`,
    });
    for (const name of PROGRAMS)
      fields[name] = listFields(JSON.parse(ok(`node ${name} && cat schema.json`)));
  });

  test('use every field of the release', () => {
    const used = Object.values(fields).flat();
    expect(RELEASED_FIELDS.filter((field) => !used.includes(field))).toEqual([]);
  });

  test('are run for every field, by a section that names the field', () => {
    const shown = SECTIONS.flatMap(({ title, programs }) =>
      title.split(' ').filter((field) => programs.some((name) => fields[name].includes(field))),
    );
    expect(RELEASED_FIELDS.filter((field) => !shown.includes(field))).toEqual([]);
  });

  test('include a schema that is packed as text', () => {
    expect(readFileSync(join(ROOT, 'test/schema-v2/packed.mjs'), 'utf8')).toContain('host.Proxy');
  });
});
