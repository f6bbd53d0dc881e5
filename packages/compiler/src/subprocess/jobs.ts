// The script that `askNode` starts: a job on stdin, its reply on stdout.
import { text as readAll } from 'node:stream/consumers';
import { type Compilation, Compiler, type CompilerOptions } from '../driver/compiler.js';
import type { HostConfig } from '../engine/project.js';
import type { FileDependency } from '../cache/file-dependency.js';
import { compileUnbuilt } from '../no-build/compile.js';
import { nodeRequiredMessage, NON_NODE_RUNTIME, type Reply } from '../support/node-subprocess.js';

interface Compiling {
  options: CompilerOptions;
  file: string;
  text: string;
  module?: string;
  host: HostConfig;
}

const JOBS = {
  compileUnbuilt,
  compile(
    job: Compiling,
  ): Omit<Compilation, 'consulted' | 'dependencies'> & { facts: FileDependency[] } {
    const compiler = new Compiler(job.options);
    try {
      const { dependencies: consulted, ...rest } = compiler.compile(
        job.file,
        job.text,
        job.module,
        job.host,
      );
      return { ...rest, facts: consulted.serialize() };
    } finally {
      compiler.close();
    }
  },
};

export type Jobs = typeof JOBS;

function reply([name, args]: [keyof Jobs, unknown[]]): Reply<unknown> {
  // `bun --bun` puts itself on the PATH under that name.
  if (NON_NODE_RUNTIME)
    return { error: nodeRequiredMessage(`\`node\` is ${NON_NODE_RUNTIME} too`) };
  try {
    return { result: Reflect.apply(JOBS[name], undefined, args) };
  } catch (error) {
    return { error: error instanceof Error ? error.message : String(error) };
  }
}

process.stdout.write(`\n${JSON.stringify(reply(JSON.parse(await readAll(process.stdin))))}\n`);
