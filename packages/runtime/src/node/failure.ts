// What a program says of whatever its function throws.
import type { Settings } from './settings.js';

const EXIT_FAILURE = 1;
/** A chain of causes may lead back to itself. */
const MAX_DEPTH = 8;

/** As zod, valibot and Standard Schema report them. */
export interface Issue {
  message: string;
  path?: readonly unknown[];
}

type Failure = Partial<AggregateError & { issues: Issue[] }>;

export function describeIssue({ message, path }: Issue): string {
  const place = path?.map((part) => String(Object(part).key ?? part)).join('.');
  return place ? `${place}: ${message}` : message;
}

export function describeFailure(
  error: unknown,
  env: NonNullable<Settings['env']>,
  depth = 0,
): string {
  const { name, message, stack, cause, errors, issues }: Failure = Object(error);
  const hasIssues =
    Array.isArray(issues) && issues.length > 0 && issues.every((issue) => issue?.message);
  if (!(error instanceof Error || stack || hasIssues))
    return typeof error === 'string'
      ? error
      : process.getBuiltinModule('node:util').inspect(error, { depth: MAX_DEPTH });

  const debug = env.ZEROARG_DEBUG && env.ZEROARG_DEBUG !== '0';
  const isBug = error instanceof TypeError || error instanceof ReferenceError;
  // A validator's message is only its issues again.
  const isOwn =
    !hasIssues ||
    !issues.some(
      (issue) => `${message}`.includes(JSON.stringify(issue.message)) || message === issue.message,
    );
  const lines = [((debug || isBug) && stack) || (isOwn && message) || name];
  const add = (label: string, text: string): number =>
    lines.push(`  ${label} ${text.replace(/\n/g, '\n  ')}`);
  if (hasIssues) for (const issue of issues) add('-', describeIssue(issue));
  if (depth < MAX_DEPTH) {
    if (name === 'AggregateError' || error instanceof AggregateError)
      errors?.forEach((member) => add('-', describeFailure(member, env, depth + 1)));
    if (cause !== undefined) add('caused by:', describeFailure(cause, env, depth + 1));
  }
  return lines.join('\n');
}

export function exitCodeOf(error: unknown): number {
  const { exitCode }: { exitCode?: unknown } = Object(error);
  // The system keeps the low byte only, so 256 would read as success.
  return typeof exitCode === 'number' && exitCode === (exitCode & 255) ? exitCode : EXIT_FAILURE;
}
