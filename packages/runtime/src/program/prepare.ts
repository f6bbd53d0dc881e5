import type { Param } from '../schema.js';
import type { Program } from '../stages.js';

function builtin(key: string, spellings: string[]): Param {
  return {
    key,
    name: `--${key}`,
    label: '',
    about: `Print ${key}`,
    spellings,
    flag: true,
    words: [],
  };
}

export function prepare(program: Program): Program {
  const { schema, settings } = program;
  const { name = schema.name, version = schema.programVersion } = settings;
  const builtins = [builtin('help', ['-h', '--help'])];
  if (version) builtins.push(builtin('version', ['--version']));
  return { ...program, builtins, schema: { ...schema, name, programVersion: version } };
}
