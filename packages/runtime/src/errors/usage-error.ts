import { onePerProcess } from '../utils/one-per-process.js';
import { createErrorBase } from './error-class.js';

/** Throw it to reject the command line. Its message is shown with the usage line, and the exit code is 2. */
export interface UsageError extends Error {
  exitCode: number;
}

export interface UsageErrorConstructor {
  new (message?: string, options?: { cause?: unknown }): UsageError;
  readonly prototype: UsageError;
}

/** Throw it to reject the command line. Its message is shown with the usage line, and the exit code is 2. */
export const UsageError: UsageErrorConstructor = /* @__PURE__ */ onePerProcess(
  'UsageError',
  (name) =>
    class extends createErrorBase(name, { exitCode: 2 }) {
      declare exitCode: number;
    },
);
