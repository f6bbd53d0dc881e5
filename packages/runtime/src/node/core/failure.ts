// The message and exit code for whatever the author's function throws.
import { describeIssue, type Issue } from '../../errors/issue.js';
import { type Env, readIfPermitted } from './env.js';

const EXIT_FAILURE = 1;
export const EXIT_USAGE = 2;
/** A chain of causes may lead back to itself. */
const MAX_DEPTH = 8;

type Failure = Partial<Error & { issues: Issue[] }>;

/** The error's message, followed by its validation issues, its inner errors and its cause. */
export function describeFailure(error: unknown, env: Env, depth = MAX_DEPTH): string {
  const { name, message = '', stack, cause, issues }: Failure = Object(error);
  const firstIssue = issues?.[0]?.message;
  if (!stack && !firstIssue)
    return process.getBuiltinModule('node:util').formatWithOptions({ depth }, error);

  // These two error types mean a bug in the program, so the author needs the stack.
  const isBug = error instanceof TypeError || error instanceof ReferenceError;
  const showsStack = isBug || (readIfPermitted(env, 'ZEROARG_DEBUG') || '0') !== '0';
  // A validator's message only repeats its issues: valibot's is the first, and zod's is all as JSON.
  const repeatsIssues = firstIssue && (message === firstIssue || /^\[\s*\{\s*"/.test(message));
  const describe = (inner: unknown): string => describeFailure(inner, env, depth - 1);
  const innerErrors = depth && error instanceof AggregateError ? error.errors.map(describe) : [];
  const details = (issues && firstIssue ? issues.map(describeIssue) : innerErrors).map(
    (text) => `- ${text}`,
  );
  if (depth && cause !== undefined) details.push(`caused by: ${describe(cause)}`);
  const heading = (showsStack && stack) || (!repeatsIssues && message) || (name ?? 'invalid');
  return heading + details.map((text) => `\n${text}`.replace(/\n/g, '\n  ')).join('');
}

export function failureExitCode(error: unknown): number {
  const { exitCode }: { exitCode?: unknown } = Object(error);
  // The system keeps only the low byte, so a code of 256 would look like success.
  return typeof exitCode === 'number' && exitCode === (exitCode & 255) ? exitCode : EXIT_FAILURE;
}
