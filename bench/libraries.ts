// How many of the functions that real libraries export are commands.
import { execFileSync, execSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { OUT, ROOT, table, write, ZEROARG } from './workspace.js';

const LIBRARIES = `lodash-es date-fns es-toolkit semver yaml uuid ms slugify change-case validator
  nanoid pretty-bytes mime-types qs simple-statistics pluralize minimatch pathe ufo
  @faker-js/faker#faker node:path node:fs/promises node:os node:url node:util node:querystring`.split(
  /\s+/,
);

/** A left-out function is counted in the first column whose pattern matches its reason. */
const REASONS: [string, RegExp][] = [
  ['Callback', /is a function/],
  ['Instance', /an instance of/],
  ['Linked types', /depends on the value/],
  ['Not in its types', /^$/],
  ['Other', /./],
];

interface Command {
  name: string;
  keys?: string[];
  commands?: Command[];
  fallback?: Command;
}

interface Schema extends Command {
  leftOut?: { name: string; reason: string }[];
}

export const LIBRARY_FOLDER = join(OUT, 'libraries');

export function installLibraries(): void {
  cpSync(join(ROOT, 'test/hosts/libraries'), LIBRARY_FOLDER, { recursive: true });
  execSync('npm ci --prefer-offline --ignore-scripts', { cwd: LIBRARY_FOLDER, stdio: 'pipe' });
}

const fold = (path: string[]): string =>
  path
    .filter((key) => key !== 'default')
    .join(' ')
    .replace(/[-_]/g, '')
    .toLowerCase();

function commandsIn(command: Command, path: string[] = []): string[] {
  const { commands, fallback } = command;
  if (!commands) return [fold(path)];
  const named = commands.flatMap((each) => commandsIn(each, [...path, each.name]));
  return fallback ? [...named, ...commandsIn(fallback, path)] : named;
}

function isFunction(value: unknown, key: string): boolean {
  const isClass =
    /^[A-Z]/.test(key) ||
    /^class\b/.test(Function.prototype.toString.call(typeof value === 'function' ? value : Object));
  return typeof value === 'function' && !isClass && !key.startsWith('_');
}

/** Lists the functions by loading the library, so that a function which the compiler missed is counted too. */
async function exportedFunctions(library: string): Promise<string[]> {
  const [specifier, pick] = library.split('#');
  const loader = write('libraries/load.js', 'export default (name) => import(name);');
  const module = await (await import(pathToFileURL(loader).href)).default(specifier);
  const whole = module.default;
  const entries: [string[], unknown][] = pick
    ? Object.entries(module[pick]).flatMap(([group, members]) =>
        Object.entries(Object(members)).map(([key, value]): [string[], unknown] => [
          [group, key],
          value,
        ]),
      )
    : Object.entries({ ...whole, ...module }).map(([key, value]) => [[key], value]);
  const paths = entries.filter(([path, value]) => isFunction(value, path.at(-1) ?? ''));
  return [...new Set(paths.map(([path]) => fold(path)))];
}

async function count(library: string): Promise<number[]> {
  const options = { cwd: LIBRARY_FOLDER, maxBuffer: 1 << 28, stdio: 'pipe' } as const;
  const schema: Schema = JSON.parse(
    execFileSync(process.execPath, [ZEROARG, 'schema', library], options).toString(),
  );
  const commands = new Set(commandsIn(schema));
  const functions = await exportedFunctions(library);
  const columns = functions
    .filter((name) => !commands.has(name))
    .map((name) => {
      const { reason = '' } = schema.leftOut?.find((each) => fold([each.name]) === name) ?? {};
      if (process.env.ZEROARG_DEBUG) console.error(`${library} ${name}: ${reason}`);
      return REASONS.findIndex(([, pattern]) => pattern.test(reason));
    });
  const byReason = REASONS.map((_, index) => columns.filter((each) => each === index).length);
  return [functions.length, functions.length - columns.length, ...byReason];
}

function row(name: string, [functions = 0, commands = 0, ...rest]: number[]): string[] {
  const share = `${commands} (${Math.floor((100 * commands) / functions)}%)`;
  return [name, String(functions), share, ...rest.map((each) => String(each || ''))];
}

export async function libraries(): Promise<void> {
  installLibraries();
  const counts: number[][] = [];
  // oxlint-disable-next-line no-await-in-loop -- one compiler at a time
  for (const library of LIBRARIES) counts.push(await count(library));
  const total = counts.reduce((sum, each) => sum.map((value, index) => value + (each[index] ?? 0)));
  table(
    ['Library', 'Functions', 'Commands', ...REASONS.map(([name]) => name)],
    [...LIBRARIES.map((name, index) => row(`\`${name}\``, counts[index] ?? [])), row('All', total)],
  );
}
