// Where a worker of the program's own starts.
import { getEnvironmentData } from 'node:worker_threads';
import { startProgram, WORKER_KEY, type WorkerStartData } from './start.js';
import { ModuleStore } from './plan.js';

const { file, options }: WorkerStartData = Object(getEnvironmentData(WORKER_KEY));
process.argv[1] = file;
startProgram(file, new ModuleStore({ options, units: new Map(), main: file }));
