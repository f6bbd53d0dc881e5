/** As zod, valibot and Standard Schema report them. */
export interface Issue {
  message: string;
  path?: readonly unknown[];
}

export function describeIssue({ message, path }: Issue): string {
  const place = path?.map((part) => String(Object(part).key ?? part)).join('.');
  return place ? `${place}: ${message}` : message;
}
