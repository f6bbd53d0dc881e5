// The entry of every worker that runs one of the program's files. It installs the hooks first.
import { getEnvironmentData } from 'node:worker_threads';
import { startProgram, WORKER_KEY, type WorkerStartData } from './start.js';
import { ModuleStore } from './module-store.js';

const { file, options }: WorkerStartData = Object(getEnvironmentData(WORKER_KEY));
process.argv[1] = file;
startProgram(file, new ModuleStore({ options, modules: new Map(), main: file }));
