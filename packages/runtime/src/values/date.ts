import type { Part } from '../stages.js';
import { converter } from './converters.js';

const ISO_8601 =
  /^(\d{4}|[-+]\d{6})(?:-(\d\d)(?:-(\d\d)([T ]\d\d:\d\d(:\d\d([.,]\d+)?)?(Z|[-+]\d\d(:?\d\d)?)?)?)?)?$/i;

export const date: Part = /* @__PURE__ */ converter('date', (word, { exact }) => {
  const [, year, month = '01', day] = ISO_8601.exec(word) ?? [];
  if (!year || (exact && !day)) return undefined;
  // ISO 8601 has more forms than JavaScript reads.
  const value = new Date(
    word
      .toUpperCase()
      .replace(' ', 'T')
      .replace(',', '.')
      .replace(/T.*[-+]\d\d$/, '$&:00'),
  );
  // Engines roll 30 February over into March, and guess at a month 13.
  const calendar = new Date(0);
  calendar.setUTCFullYear(Number(year), Number(month) - 1, Number(day ?? 1));
  const exists = calendar.getUTCMonth() + 1 === Number(month) && !Number.isNaN(value.getTime());
  return exists ? value : undefined;
});
