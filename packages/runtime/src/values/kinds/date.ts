import type { Accept } from '../../schema/schema.js';

const ISO_8601 =
  /^(\d{4}|[-+]\d{6})(?:-(\d\d)(?:-(\d\d)([T ]\d\d:\d\d(:\d\d([.,]\d+)?)?(Z|[-+]\d\d(:?\d\d)?)?)?)?)?$/i;

/** Reads ISO 8601. In a union with `string` it needs a full date, so that `2024` stays text. */
export function toDate(word: string, { exact }: Accept): Date | undefined {
  const [, year, month = '01', day] = ISO_8601.exec(word) ?? [];
  if (!year || (exact && !day)) return undefined;
  // ISO 8601 allows more forms than `Date` reads, so the word is first rewritten to the plain form.
  const date = new Date(
    word
      .toUpperCase()
      .replace(' ', 'T')
      .replace(',', '.')
      .replace(/T.*[-+]\d\d$/, '$&:00'),
  );
  // Engines turn 30 February into a day in March, and guess at month 13. Both must be errors.
  const calendar = new Date(0);
  calendar.setUTCFullYear(Number(year), Number(month) - 1, Number(day ?? 1));
  const exists = calendar.getUTCMonth() + 1 === Number(month) && !Number.isNaN(date.getTime());
  return exists ? date : undefined;
}
