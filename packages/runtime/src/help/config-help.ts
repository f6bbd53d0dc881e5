import type { HelpPage, HelpRow } from '../pipeline/help-page.js';
import type { Feature } from '../pipeline/stages.js';
import { parseConfigLocation } from '../utils/config-location.js';

function describeLocation(entry: string): HelpRow {
  const { file, key } = parseConfigLocation(entry);
  const isAbsolute = /^(~?[\\/]|\w:)/.test(file);
  const where = isAbsolute ? 'If no other config file is found' : 'In this folder or one above';
  return { label: file, text: key ? `${where}, under the key '${key}'` : where };
}

/** Lists the `configFiles` in help. It is apart from the `config` feature because docs need it too. */
export const configHelp: Feature = (inner, { schema, settings }) => ({
  helpPage(argv): HelpPage {
    const page = inner.helpPage(argv);
    const { configFiles = [] } = { ...schema, ...settings };
    const section = { title: 'Config files', rows: configFiles.map(describeLocation) };
    return configFiles.length ? { ...page, sections: [...page.sections, section] } : page;
  },
});
