import { splitEntry } from '../sources/config-entry.js';
import type { HelpPage, Part, Row } from '../stages.js';

declare module '../schema.js' {
  interface Schema {
    /** The setting, where it is a constant, for documents that are written without running it. */
    configFiles?: readonly string[];
  }
}

function rowOf(entry: string): Row {
  const { file, key } = splitEntry(entry);
  const where = /^(~?[\\/]|\w:)/.test(file) ? 'Where none is found' : 'In this folder or one above';
  return { label: file, text: key ? `${where}, under the key '${key}'` : where };
}

/** Lists the config files that are looked for. */
export const configSection: Part = (inner) => ({
  helpPage(line): HelpPage {
    const page = inner.helpPage(line);
    const { configFiles = [] } = { ...line.program.schema, ...line.program.settings };
    const section = { title: 'Config files', rows: configFiles.map(rowOf) };
    return configFiles.length ? { ...page, sections: [...page.sections, section] } : page;
  },
});
