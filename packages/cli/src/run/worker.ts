// Where a worker of the program's own starts.
import { getEnvironmentData } from 'node:worker_threads';
import { start, WORKER_KEY, type WorkerStart } from './start.js';
import { Units } from './units.js';

const { file, options }: WorkerStart = Object(getEnvironmentData(WORKER_KEY));
process.argv[1] = file;
start(file, new Units({ options, units: new Map(), main: file }));
