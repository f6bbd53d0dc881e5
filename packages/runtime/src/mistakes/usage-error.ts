import { BaseError } from './base-error.js';

/** A mistake on the command line. It is shown with the usage line, and the program exits 2. */
export class UsageError extends BaseError {
  override name = 'UsageError';
  exitCode = 2;
}
