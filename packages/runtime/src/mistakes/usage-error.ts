import { errorClass, onePerProcess } from './error-class.js';

/** A mistake on the command line. It is shown with the usage line, and the program exits 2. */
export interface UsageError extends Error {
  exitCode: number;
}

export interface UsageErrorConstructor {
  new (message?: string, options?: { cause?: unknown }): UsageError;
  readonly prototype: UsageError;
}

/** A mistake on the command line. It is shown with the usage line, and the program exits 2. */
export const UsageError: UsageErrorConstructor = /* @__PURE__ */ onePerProcess(
  'UsageError',
  (name) =>
    class extends errorClass(name, { exitCode: 2 }) {
      declare exitCode: number;
    },
);
