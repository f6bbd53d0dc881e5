import type { HelpPage, HelpRow } from '../pipeline/help-page.js';
import { displayName } from '../schema/params.js';
import { isEnvNote } from '../schema/stored-text.js';
import { flatten } from '../utils/arrays.js';

const MAX_INLINE_NOTES = 3;

/** If most rows have an `[env: …]` note, moves those notes to a section, so that the rows stay readable. */
export function withEnvSection(page: HelpPage): HelpPage {
  // The yargs dialect calls this after the config files have been listed, which must make no difference.
  const end =
    page.sections.map(({ rows }) => rows.some(({ param }) => param)).lastIndexOf(true) + 1;
  const allRows = flatten(page.sections.slice(0, end).map(({ rows }) => rows));
  const envRows = flatten(
    allRows.map(({ param }) =>
      param?.env ? [{ label: param.env.join(', '), text: displayName(param) }] : [],
    ),
  );
  const isCrowded = envRows.length > MAX_INLINE_NOTES && envRows.length * 2 >= allRows.length;
  if (page.hasEnvSection || !isCrowded) return page;
  const removeNote = (row: HelpRow): HelpRow => ({
    ...row,
    notes: row.notes?.filter((note) => !isEnvNote(note)),
  });
  const sections = page.sections.map(({ title, rows }) => ({ title, rows: rows.map(removeNote) }));
  sections.splice(end, 0, { title: 'Environment variables', rows: envRows });
  return { ...page, sections, hasEnvSection: true };
}
