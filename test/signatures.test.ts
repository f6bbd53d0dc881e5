// JSON values and overloads, in what the packed product builds and prints.
import { Ajv } from 'ajv';
import { expect, test } from 'vitest';
import { IMPORT } from './support/folders.js';
import { project } from './support/project.js';

const FUNCTION = `interface Step { run: string }
function f(verb: 'add', kind: 'file' | 'folder', o?: { /** More steps */ also?: Step[] }): void;
function f(verb: 'drop', steps: Step[]): void;
function f(...args: unknown[]) {}`;

const tool = () =>
  project({
    'tool.ts': `${IMPORT}${FUNCTION}\nzeroarg(() => f);`,
    'core.ts': `
      import { parser } from 'zeroarg/core';
      ${FUNCTION}
      const { parse } = parser(() => f);
      try {
        console.log(JSON.stringify(parse(process.argv.slice(2)).args));
      } catch (error) {
        console.log(error.message);
      }`,
  });

test('zeroarg/core reads JSON values and overloads, but not files', () => {
  const { ok } = tool();
  ok('zeroarg build core.ts -o core.mjs');
  expect(ok(`./core.mjs drop '[{"run":"a"}]'`)).toBe('["drop",[{"run":"a"}]]\n');
  expect(ok('./core.mjs drop @tool.ts')).toContain('this parser cannot read files');
});

test('manuals have each signature', () => {
  const { ok } = tool();
  for (const format of ['markdown', 'man'])
    expect(ok(`zeroarg docs tool.ts --format ${format}`)).toMatch(
      /add <kind>\n.*drop <steps>[^]*also <json>/,
    );
});

test('a word is completed from every signature', () => {
  const { ok } = tool();
  ok('zeroarg completions tool.ts bash > script');
  const offered = (...words) =>
    ok(
      `bash -c '. ./script; COMP_WORDS=(tool ${words.join(' ')} ""); COMP_CWORD=${words.length + 1};
        COMP_LINE="\${COMP_WORDS[*]}"; COMP_POINT=\${#COMP_LINE}; _tool_complete 2>/dev/null; echo \${COMPREPLY[*]}'`,
    );
  expect([offered(), offered('add')]).toEqual(['add drop\n', 'file folder\n']);
});

test('the JSON Schema has the options of every signature', () => {
  const schema = JSON.parse(tool().ok('zeroarg schema tool.ts --format json-schema'));
  const isValid = new Ajv().compile(schema);
  expect([isValid({ also: [{ run: 'a' }] }), isValid({ also: [{}] })]).toEqual([true, false]);
  expect(schema.properties.also.description).toBe('More steps');
});
