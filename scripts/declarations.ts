import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { Entry } from './entries.js';

/** Runs `use` with a folder that holds the declarations of all sources. */
export function withDeclarations(use: (folder: string) => void): void {
  const folder = mkdtempSync(join(tmpdir(), 'zeroarg-types-'));
  try {
    const flags = [
      '--noEmit',
      'false',
      '--noCheck',
      '--declaration',
      '--emitDeclarationOnly',
      '--rootDir',
      '.',
      '--outDir',
      folder,
    ];
    execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...flags], {
      stdio: 'inherit',
    });
    use(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const OF_OPTIONS = ['<T extends Record<string, entry.OptionConfig>>', '<T>'];

/** The CommonJS declarations re-export each type through an alias, which must repeat its type parameters. */
const TYPE_PARAMETERS: Record<string, string[] | undefined> = {
  DeclargsConfig: OF_OPTIONS,
  DeclargsParser: OF_OPTIONS,
  ParsedOptions: OF_OPTIONS,
  OptionConfig: ['<T extends string = string>', '<T>'],
};

/** Declares what `require` returns: the default export, with the module's other exports as properties. */
function callableFacade(target: string, text: string): string {
  const names = [
    ...text.matchAll(
      /^export (?:type )?\{([^}]*)\}|^export (?:declare class|interface|type) (\w+)/gm,
    ),
  ].flatMap(([, list, single]) => (list ?? single ?? '').match(/\b[A-Z]\w*/g) ?? []);
  const aliases = names.map((name) => {
    const [parameters = '', given = ''] = TYPE_PARAMETERS[name] ?? [];
    return `  export type ${name}${parameters} = entry.${name}${given};`;
  });
  return [
    `import entry = require('${target}');`,
    'declare const exported: typeof entry.default & typeof entry;',
    `declare namespace exported {\n${aliases.join('\n')}\n}`,
    'export = exported;\n',
  ].join('\n');
}

/** Copies the declarations that the entries need, as both .d.ts and .d.cts: TypeScript 5 cannot `require` ESM types. */
export function writeDeclarations(emitted: string, entries: Entry[], dist: string): void {
  const copied = new Set<string>();
  const copy = (source: string): void => {
    if (copied.has(source)) return;
    copied.add(source);
    const text = readFileSync(join(emitted, `${source}.d.ts`), 'utf8');
    const path = join(dist, 'types', source);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(`${path}.d.ts`, text);
    writeFileSync(`${path}.d.cts`, text.replace(/\.js(['"])/g, '.cjs$1'));
    for (const [, specifier = ''] of text.matchAll(/(?:from |import\()['"]([^'"]+)['"]/g)) {
      if (!specifier.startsWith('.'))
        throw new Error(`${source} makes our declarations depend on ${specifier}`);
      copy(join(dirname(source), specifier.replace(/\.js$/, '')));
    }
  };
  for (const { name, source, required } of entries) {
    copy(source);
    const reexport = (extension: string, what: string): string =>
      `export ${what} from './types/${source}.${extension}';\n`;
    const text = readFileSync(join(emitted, `${source}.d.ts`), 'utf8');
    const isFunction = required === 'function';
    writeFileSync(
      join(dist, `${name}.d.ts`),
      reexport('js', '*') + (isFunction ? reexport('js', '{ default }') : ''),
    );
    writeFileSync(
      join(dist, `${name}.d.cts`),
      isFunction ? callableFacade(`./types/${source}.cjs`, text) : reexport('cjs', '*'),
    );
  }
}
