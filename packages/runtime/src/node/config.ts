import { quote } from '../mistakes/sentences.js';
import type { Param } from '../schema.js';
import { readSettingsObject, type Source } from '../sources/settings-object.js';
import type { Binding, Given, Givens, Part } from '../stages.js';
import { lastInput } from '../values/read.js';
import { readConfigFile } from './config-file.js';

const CONFIG_RANK = 2;

/** What the file that this option names gives. */
export function readConfigOption(
  param: Param,
  binding: Binding,
  { read = readConfigFile, rename }: Pick<Source, 'rename'> & { read?: typeof readConfigFile } = {},
): Given[] {
  const given = binding.givens[param.name];
  const input = given && lastInput(given);
  const path = input === undefined ? param.config : String(input);
  if (typeof path !== 'string' || (path === 'false' && param.negations)) return [];
  const source = `config file ${quote(path)}`;
  const home = (): string =>
    binding.line.program.settings.env?.HOME ?? process.getBuiltinModule('node:os').homedir();
  const data = read(path.replace(/^~(?=[\\/])/, home), source, input === undefined);
  return readSettingsObject(data, { name: source, rank: CONFIG_RANK, rename }, binding);
}

/** Fills in, from the config file, what the command line and the environment left open. */
export const config: Part = (inner) => ({
  supply(binding): Givens {
    const givens = { ...inner.supply(binding) };
    for (const param of binding.params.filter((each) => each.config)) {
      for (const given of readConfigOption(param, binding)) givens[given.param.name] ??= given;
    }
    return givens;
  },
});
