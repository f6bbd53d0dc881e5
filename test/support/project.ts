// A user's project, with the packed product installed.
import { spawn, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { type Files, ROOT, WITH_HOSTS, writeFiles } from './folders.js';
import { ensureInstalled } from './install.js';

export const TSCONFIG = {
  compilerOptions: {
    strict: true,
    module: 'nodenext',
    target: 'es2022',
    types: ['node'],
    skipLibCheck: true,
    rootDir: '.',
    outDir: 'out',
    plugins: [{ transform: 'zeroarg/transformer' }],
  },
};

export function tsconfig(options = {}) {
  return JSON.stringify({ compilerOptions: { ...TSCONFIG.compilerOptions, ...options } });
}

export function project(files: Files = {}, consumer = WITH_HOSTS) {
  ensureInstalled(consumer);
  // Every path has a space and an accent in it.
  const folder = mkdtempSync(join(consumer, 'cases', 'é p'));
  writeFiles(folder, {
    'package.json': '{"name":"demo","version":"3.1.4","type":"module"}',
    ...files,
  });
  const inherited = Object.entries(process.env).filter(
    ([name]) =>
      !/^(VITEST|NODE_ENV|NODE_EXTRA_CA_CERTS|NO_COLOR|FORCE_COLOR|COLUMNS|npm_)/.test(name),
  );
  const baseEnv = {
    ...Object.fromEntries(inherited),
    PATH: join(consumer, 'node_modules/.bin') + delimiter + process.env.PATH,
    ZEROARG_CACHE_DIR: join(folder, '.cache'),
  };

  /** Runs a shell command. */
  const run = (command, { env = {}, ...options } = {}) => {
    const { status, stdout, stderr, error } = spawnSync('sh', ['-c', command], {
      cwd: folder,
      env: { ...baseEnv, ...env },
      encoding: 'utf8',
      timeout: 90_000,
      maxBuffer: 1 << 28,
      ...options,
    });
    if (error) throw error;
    return { status, stdout, stderr, output: stdout + stderr };
  };
  return {
    folder,
    run,
    /** Runs a command that must succeed, and gives its stdout. */
    ok(command, options?) {
      const { status, stdout, output } = run(command, options);
      expect(status, output).toBe(0);
      return stdout;
    },
    /** Starts a command that keeps running, until the test ends. */
    start(command) {
      const child = spawn('sh', ['-c', `exec ${command}`], {
        cwd: folder,
        env: baseEnv,
        detached: true,
      });
      const running = { child, output: '' };
      for (const stream of [child.stdout, child.stderr])
        stream.on('data', (chunk) => (running.output += chunk));
      onTestFinished(() => void spawnSync('sh', ['-c', `kill -9 -${child.pid}`]));
      return running;
    },
    write: (more: Files) => writeFiles(folder, more),
    read: (path) => readFileSync(join(folder, path), 'utf8'),
    has: (path) => existsSync(join(folder, path)),
    copy: (path, to = '.') => cpSync(join(ROOT, path), join(folder, to), { recursive: true }),
  };
}

export function eventually(probe) {
  return expect.poll(probe, { timeout: 30_000, interval: 100 });
}

/** A `slow` test that needs a program: skipped by name where that is missing, but required in CI. */
export function testWith(...programs: string[]) {
  const missing = programs.filter(
    (name) => spawnSync('sh', ['-c', 'command -v "$0"', name]).status !== 0,
  );
  return (name, body, timeout?) => {
    const options = { tags: 'slow', ...(timeout && { timeout }) };
    if (!missing.length || process.env.ZEROARG_REQUIRE_TOOLS) test(name, options, body);
    else test.skip(`${name} (needs ${missing.join(', ')})`, options, body);
  };
}

/** Processes of the compiler engine that were started from this folder. */
export function enginesIn(folder) {
  const lines = spawnSync('ps', ['-eo', 'pid,args'], {
    encoding: 'utf8',
    env: { ...process.env, LC_ALL: 'C.UTF-8' },
  }).stdout.split('\n');
  return lines
    .filter((line) => line.includes(' --api ') && line.includes(folder.slice(-7)))
    .map((line) => parseInt(line));
}

/** A folder from which no package can be found. */
export function folderOutside(files) {
  const folder = writeFiles(mkdtempSync(join(tmpdir(), 'zeroarg-empty-')), {
    'package.json': '{"type":"module"}',
    ...files,
  });
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}
