// When no member of a union matches, zod says only "Invalid input", and valibot little more. Both
// keep each member's own issues inside that issue. This module picks those of the closest member.
import { describeIssue, type Issue } from '../../errors/issue.js';
import { flatten } from '../../utils/arrays.js';

/** The fields that validators add to an issue. */
interface DetailedIssue extends Issue {
  code?: string;
  type?: string;
  /** zod 4: the allowed literals. */
  values?: unknown[];
  /** zod 4: the issues of each member, with paths that start at the union. */
  errors?: DetailedIssue[][];
  /** zod 3: the same, with paths that start at the root. */
  unionErrors?: { issues: DetailedIssue[] }[];
  /** valibot: the issues of all members in one list, with paths that start at the union. */
  issues?: DetailedIssue[];
}

/** A union's own message is kept, since the author may have written it, unless it is zod's default. */
const EMPTY_MESSAGE = 'Invalid input';
/** The line between two alternatives. */
const OR: Issue = { message: 'or' };

/** The issues of each member, with paths that start at the root. Empty if the issue is not a union's. */
function listMembers(union: DetailedIssue): DetailedIssue[][] {
  const { code, type, path = [], errors = [], unionErrors, issues = [] } = union;
  if (unionErrors) return unionErrors.map((error) => error.issues);
  const valibotMembers = type === 'union' ? issues.map((issue) => [issue]) : [];
  return (code === 'invalid_union' ? errors : valibotMembers).map((member) =>
    member.map((issue) => ({ ...issue, path: [...path, ...(issue.path ?? [])] })),
  );
}

function isMissing({ path = [] }: Issue, input: unknown): boolean {
  return path.reduce((data, step) => Object(data)[Object(step).key ?? step], input) === undefined;
}

function expectsOneLiteral({ code, type, values }: DetailedIssue): boolean {
  return code === 'invalid_literal' || type === 'literal' || values?.length === 1;
}

/** How far the input is from one member. An earlier number outweighs all the later ones. */
function measureDistance(member: DetailedIssue[], unionDepth: number, input: unknown): number[] {
  const depth = ({ path = [] }: Issue): number => path.length - unionDepth;
  const ofOwnKeys = member.filter((issue) => depth(issue) === 1);
  const ofGivenKeys = ofOwnKeys.filter((issue) => !isMissing(issue, input));
  const hasWrongType = member.some((issue) => !depth(issue) && issue.code !== 'unrecognized_keys');
  const wrongDiscriminants = ofGivenKeys.filter(expectsOneLiteral).length;
  const missingKeys = ofOwnKeys.length - ofGivenKeys.length;
  const deepest = member.reduce((most, issue) => Math.max(most, depth(issue)), 0);
  return [Number(hasWrongType), wrongDiscriminants, missingKeys, -deepest, member.length];
}

function isCloser(a: number[], b: number[]): boolean {
  const differences = a.map((value, index) => value - (b[index] ?? 0));
  return (differences.find(Boolean) ?? 0) < 0;
}

function expandUnion(union: DetailedIssue, input: unknown): Issue[] {
  const members = listMembers(union);
  if (!members.length) return [union];
  const unionDepth = union.path?.length ?? 0;
  const measured = members.map((issues) => ({
    issues,
    distance: measureDistance(issues, unionDepth, input),
  }));
  const closest = measured.reduce((best, each) =>
    isCloser(each.distance, best.distance) ? each : best,
  );
  const [hasWrongType, , missingKeys] = closest.distance;
  const ownIssue = union.message === EMPTY_MESSAGE ? [] : [union];
  // No member is closer than another if the value has none of their types.
  if (hasWrongType && ownIssue.length) return ownIssue;
  if (hasWrongType) {
    const all = expandUnions(flatten(members), input);
    const lines = all.map(describeIssue);
    return all.filter((issue, index) => lines.indexOf(describeIssue(issue)) === index);
  }
  // The issues do not tell which of several incomplete members was meant, so each is shown.
  const shown = missingKeys
    ? measured.filter(({ distance }) => !isCloser(closest.distance, distance))
    : [closest];
  const alternatives = shown.map(({ issues }) => [OR, ...expandUnions(issues, input)]);
  return [...ownIssue, ...flatten(alternatives).slice(1)];
}

/** Replaces the issue of each failed union with the issues of its closest member. */
export function expandUnions(issues: readonly Issue[], input: unknown): Issue[] {
  // arktype's issues are a subclass of Array, whose `map` would not return a plain array.
  return flatten(Array.from(issues, (issue) => expandUnion(issue, input)));
}
