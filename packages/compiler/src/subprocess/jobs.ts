// The script that `runInNode` starts. It reads one job from stdin and writes the reply to stdout.
import { text as readAll } from 'node:stream/consumers';
import { type CompileJob, Compiler } from '../driver/compiler.js';
import { compileUnbuilt } from '../no-build/compile.js';
import {
  type Job,
  type JobName,
  type JobReply,
  nodeRequiredMessage,
  NON_NODE_RUNTIME,
} from '../support/node-subprocess.js';

const compile: CompileJob = ({ file, text, module, host }, options) => {
  const compiler = new Compiler(options);
  try {
    const compilation = compiler.compile(file, text, module, host);
    return { ...compilation, dependencies: compilation.dependencies.serialize() };
  } finally {
    compiler.close();
  }
};

const JOBS: Record<JobName, Job> = { compile, compileUnbuilt };

function runJob(name: JobName, args: unknown[]): JobReply<unknown> {
  // `bun --bun` puts Bun itself on the PATH under the name `node`.
  if (NON_NODE_RUNTIME)
    return { error: nodeRequiredMessage(`\`node\` is ${NON_NODE_RUNTIME} too`) };
  try {
    return { result: Reflect.apply(JOBS[name], undefined, args) };
  } catch (error) {
    return { error: error instanceof Error ? error.message : String(error) };
  }
}

const request: Parameters<typeof runJob> = JSON.parse(await readAll(process.stdin));
process.stdout.write(`\n${JSON.stringify(runJob(...request))}\n`);
