import { flatten } from '../portable/lists.js';
import type { HelpPage, Part, Row } from '../stages.js';

/** More notes than this, on most of the rows, would drown their texts. */
const MOST_INLINE = 3;
const TITLE = 'Environment variables';

/** Moves the `[env: …]` notes to a section of their own, where there are many. */
export const envSection: Part = (inner) => ({
  helpPage(line): HelpPage {
    const page = inner.helpPage(line);
    const all = flatten(page.sections.map(({ rows }) => rows));
    const rows = flatten(
      all.map(({ param }) =>
        param?.env ? [{ label: param.env.join(', '), text: param.name }] : [],
      ),
    );
    const isListed = page.sections.some(({ title }) => title === TITLE);
    if (isListed || rows.length <= MOST_INLINE || rows.length * 2 < all.length) return page;
    const withoutNote = (row: Row): Row => ({
      ...row,
      notes: row.notes?.filter((note) => !note.startsWith('env: ')),
    });
    const sections = page.sections.map(({ title, rows: own }) => ({
      title,
      rows: own.map(withoutNote),
    }));
    return { ...page, sections: [...sections, { title: TITLE, rows }] };
  },
});
