/** One problem that a validator such as zod or valibot reports. */
export interface Issue {
  message: string;
  /** Each step is a key, or an object that has the `key`. */
  path?: readonly unknown[];
}

export function describeIssue({ message, path }: Issue): string {
  const location = path?.map((step) => String(Object(step).key ?? step)).join('.');
  return location ? `${location}: ${message}` : message;
}
