import { readSettingsObject } from '../sources/settings-object.js';
import { quote } from '../mistakes/suggest.js';
import type { Binding, Given } from '../stages.js';
import type { Param } from '../schema.js';
import { readConfigFile } from './config-file.js';

const CONFIG_RANK = 2;

/** What the file that this option names gives. */
export function readConfigOption(param: Param, binding: Binding, read = readConfigFile): Given[] {
  const [input] = binding.given[param.name]?.uses.slice(-1)[0] ?? [];
  const path = input === undefined ? param.config : String(input);
  if (typeof path !== 'string' || (path === 'false' && param.negations)) return [];
  const source = `config file ${quote(path)}`;
  const home = (): string =>
    binding.line.context.env.HOME ?? process.getBuiltinModule('node:os').homedir();
  const data = read(path.replace(/^~(?=[\\/])/, home), source, input === undefined);
  return readSettingsObject(data, source, CONFIG_RANK, binding);
}

/** Fills in, from the config file, what the command line and the environment left open. */
export function config(binding: Binding): void {
  for (const param of binding.params.filter((each) => each.config)) {
    for (const given of readConfigOption(param, binding)) {
      if (!binding.given[given.param.name]) binding.given[given.param.name] = given;
    }
  }
}
