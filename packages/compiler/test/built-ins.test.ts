// What the compiler knows about built-in types and functions must not apply to their namesakes.
import { describe, expect, test } from 'vitest';
import { IMPORT } from '../../../test/support/folders.js';
import { compile, program, schemaOf, withOptions } from '../../../test/support/program.js';

const withDependency = (declarations, source) => ({
  'cli.ts': IMPORT + source,
  'node_modules/dep/package.json': '{"name":"dep","types":"index.d.ts"}',
  'node_modules/dep/index.d.ts': declarations,
});

const keysOf = (schema) => schema.options.params.map(({ key }) => key);

describe("a dependency's type with the name of a built-in", () => {
  const PLAIN = ['Date', 'URL', 'RegExp', 'String', 'Number', 'Object', 'Function', 'Buffer'];
  const GENERIC = ['Map', 'Set', 'Array', 'ReadonlyArray', 'Iterable', 'AsyncIterable', 'Promise'];

  test('is read by its own properties', () => {
    const names = [...PLAIN, ...GENERIC];
    const declarations = names.map((name) => `export interface ${name}<T = 1> { own: number }`);
    const properties = names.map((name) => `a${name}?: dep.${name}<string>`);
    const source = `import type * as dep from 'dep'; zeroarg(() => (o: { ${properties} }) => o);`;
    expect(keysOf(schemaOf(withDependency(declarations.join('\n'), source)))).toEqual(
      names.map((name) => `a${name}.own`),
    );
  });

  test.each(['AbortSignal', 'Readable', 'Buffer', 'Uint8Array', 'URL'])(
    'is not supplied if it is the class %s',
    (name) => {
      const source = `import type { ${name} } from 'dep'; zeroarg(() => (it: ${name}) => it);`;
      const { report } = compile(withDependency(`export class ${name} { unpipe(): void }`, source));
      expect(report).toContain(`'it' is required, but it is an instance of ${name}`);
    },
  );

  test('is the built-in if the dependency only adds to it', async () => {
    const declarations = 'export {}; declare global { interface Date { extra?: number } }';
    const cli = program(
      withDependency(declarations, "import 'dep'; zeroarg(() => (at: Date) => at);"),
    );
    expect(await cli.args('2026-01-02T00:00:00Z')).toEqual([new Date('2026-01-02T00:00:00Z')]);
  });
});

test.each([
  ["import { Math } from 'dep';", 'Math.max(1, 2)'],
  ["import { parseInt } from 'dep';", "parseInt('2')"],
  ['const Object = { freeze: (n: number) => n + 1 };', 'Object.freeze(2)'],
])('after %s, %s is not evaluated as the built-in', (before, code) => {
  const declarations = `export const Math: { max(...all: number[]): number };
    export function parseInt(text: string): number;`;
  const source = `${before} zeroarg(() => ({ n = ${code} }: { n?: number }) => n);`;
  const [param] = schemaOf(withDependency(declarations, source)).options.params;
  expect(param.notes).toEqual([`default: ${code}`]);
});

describe('a mapped built-in class', () => {
  const MAPPINGS = {
    conditional: 'type Deep<T> = T extends object ? { [K in keyof T]?: Deep<T[K]> } : T;',
    plain: 'type Deep<T> = { [K in keyof T]?: Deep<T[K]> };',
    'with its functions':
      'type Deep<T> = T extends Function ? T : { readonly [K in keyof T]?: Deep<T[K]> };',
    'without its functions':
      'type Deep<T> = { [K in keyof T as T[K] extends Function ? never : K]?: Deep<T[K]> };',
  };

  test.each(Object.entries(MAPPINGS))('is still that class: %s', async (_, mapping) => {
    const cli = withOptions(
      'Deep<{ match: RegExp; at: Date; db: { url: URL }; tags: Set<string>; sizes: Map<string, number> }>',
      mapping,
    );
    const line = '--match a+ --at 2026-01-02T00:00:00Z --db.url http://a/ --tags x --sizes a=1';
    expect(await cli.args(line)).toEqual([
      {
        match: /a+/,
        at: new Date('2026-01-02T00:00:00Z'),
        db: { url: new URL('http://a/') },
        tags: new Set(['x']),
        sizes: new Map([['a', 1]]),
      },
    ]);
    expect(await cli.help()).not.toMatch(/--(match|at|db\.url|tags|sizes)\./);
  });

  test('is left out if a word cannot give the class', () => {
    const source =
      'zeroarg(() => (o: Deep<{ n: number; data: Uint8Array; stop: AbortSignal; job: Promise<1>; done: () => void; run(): void }>) => o);';
    const schema = schemaOf(MAPPINGS.conditional + source);
    expect(keysOf(schema)).toEqual(['n']);
    expect(schema.leftOut.map(({ name }) => name)).toEqual(['data', 'stop', 'job', 'done', 'run']);
  });

  test('is a URL in a project with no types for its runtime', () => {
    const { options } = schemaOf({
      'cli.ts': `${IMPORT}${MAPPINGS.plain}
        zeroarg(() => (o: { all?: Deep<URL>; part?: Pick<URL, 'href'> }) => o);`,
      'tsconfig.json': '{"compilerOptions":{"lib":["esnext"],"types":[]}}',
    });
    expect(options.params.map(({ label }) => label)).toEqual([
      '--all <url>',
      '--part.href <string>',
    ]);
  });

  test.each([
    ["Pick<URL, 'href' | 'host'>", '--it.href a --it.host b', { href: 'a', host: 'b' }],
    ['Partial<URL>', '--it.host b', { host: 'b' }],
    ['{ [K in keyof URL]?: boolean }', '--it.host', { host: true }],
  ])('%s keeps its properties', async (type, line, it) => {
    expect(await withOptions(`{ it?: ${type} }`).args(line)).toMatchObject([{ it }]);
  });
});

describe('a default that a method may change', () => {
  const BUMP = 'function (this: { n: number }) { this.n++; }';
  const notesOf = (before) =>
    schemaOf(`${before} zeroarg(() => ({ n = o.n }: { n?: number }) => n);`).options.params[0]
      .notes;

  test.each([
    `const m = ${BUMP}; const o = { n: 1, m }; o.m();`,
    `const m: () => void = ${BUMP}; const o = { n: 1, run: m }; o.run();`,
    'function m(this: { n: number }) { this.n++; } const o = { n: 1, m }; o.m();',
    `const all = { m: ${BUMP} }; const o = { n: 1, m: all.m }; o.m();`,
    `const make = () => ${BUMP}; const o = { n: 1, m: make() }; o.m();`,
    `const m = ${BUMP}; const o = { n: 1 }; m.call(o);`,
  ])('is unknown after %s', (before) => {
    expect(notesOf(before)).toEqual(['default: o.n']);
  });

  test('is known if the method does not use this', () => {
    const before = 'const m = () => 1; const o = { n: 1, m, log: console.log }; o.m(); o.log();';
    expect(notesOf(before)).toEqual(['default: 1']);
  });
});

test.each(['send', 'call', 'apply'])('a wrapper is followed into a method named %s', (name) => {
  const { positionals } = schemaOf(`const api = { ${name}(/** How often */ times = 3) {} };
    zeroarg(() => (...args: Parameters<typeof api.${name}>) => api.${name}(...args));`);
  expect(positionals).toMatchObject([{ about: 'How often', notes: ['number', 'default: 3'] }]);
});

test('a stray @param is reported beside a parameter named options', () => {
  const source = '/** @param prot Port @env PORT */ (options: number, ...rest: string[]) => {}';
  expect(compile(`zeroarg(() => ${source});`).report).toContain("no parameter 'prot'");
});

test.each(['hook', 'other'])(
  'an unsupported property is blamed in a parameter named %s',
  (name) => {
    const { diagnostics } = compile(
      `zeroarg(() => (${name}: { hook: () => void; n?: number }) => {});`,
    );
    expect(diagnostics).toMatchObject([
      { message: expect.stringContaining("'hook' is required, but it is a function") },
    ]);
    const [{ lineText, column }] = diagnostics;
    expect(lineText.slice(column - 1)).toMatch(/^hook: \(\)/);
  },
);
