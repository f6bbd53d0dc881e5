// What a program says of whatever its function throws.
import { describeIssue, type Issue } from '../mistakes/issue.js';
import { ambient, type Env } from './ambient.js';

const EXIT_FAILURE = 1;
export const EXIT_USAGE = 2;
/** A chain of causes may lead back to itself. */
const MAX_DEPTH = 8;

type Failure = Partial<Error & { issues: Issue[] }>;

export function describeFailure(error: unknown, env: Env, depth = MAX_DEPTH): string {
  const { name, message = '', stack, cause, issues }: Failure = Object(error);
  const firstIssue = issues?.[0]?.message;
  if (!stack && !firstIssue)
    return process.getBuiltinModule('node:util').formatWithOptions({ depth }, error);

  const debug = (ambient(env, 'ZEROARG_DEBUG') || '0') !== '0';
  const showsStack = debug || error instanceof TypeError || error instanceof ReferenceError;
  // A validator's message is only its issues again: the first, or all as JSON.
  const repeats = firstIssue && (message === firstIssue || message[0] === '[');
  const describe = (inner: unknown): string => describeFailure(inner, env, depth - 1);
  const members = depth && error instanceof AggregateError ? error.errors.map(describe) : [];
  const details = (issues && firstIssue ? issues.map(describeIssue) : members).map(
    (text) => `- ${text}`,
  );
  if (depth && cause !== undefined) details.push(`caused by: ${describe(cause)}`);
  const heading = (showsStack && stack) || (!repeats && message) || (name ?? 'invalid');
  return heading + details.map((text) => `\n${text}`.replace(/\n/g, '\n  ')).join('');
}

export function exitCodeOf(error: unknown): number {
  const { exitCode }: { exitCode?: unknown } = Object(error);
  // The system keeps the low byte only, so 256 would read as success.
  return typeof exitCode === 'number' && exitCode === (exitCode & 255) ? exitCode : EXIT_FAILURE;
}
