import { errorClass, type ErrorClass } from './error-class.js';

const Base: ErrorClass = /* @__PURE__ */ errorClass('UsageError', { exitCode: 2 });

/** A mistake on the command line. It is shown with the usage line, and the program exits 2. */
export class UsageError extends Base {
  declare exitCode: number;
}
