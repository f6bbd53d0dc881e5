// The built-in options, `--help` and `--version`.
import type { Token } from '../../pipeline/backend.js';
import type { ParsedArgv, Program } from '../../pipeline/stages.js';
import type { Param } from '../../schema/schema.js';

/** It has no label, because help shows whichever of its spellings the author's options leave free. */
function builtinFlag(key: string, spellings: string[]): Param {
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

/** Applies the `name` and `version` settings, and adds the built-in options. */
export function prepare(program: Program): Program {
  const { schema, settings } = program;
  const { name = schema.name, version = schema.programVersion } = settings;
  const builtins = [builtinFlag('help', ['-h', '--help'])];
  if (version) builtins.push(builtinFlag('version', ['--version']));
  return { ...program, builtins, schema: { ...schema, name, programVersion: version } };
}

/** The token of the built-in option on this line. If there are several, help wins. */
export function findBuiltinToken({ program, tokens, spellings }: ParsedArgv): Token | undefined {
  const findToken = (builtin: Param): Token | undefined =>
    tokens.find(({ option = '', index }, position) => {
      const next = tokens[position + 1];
      // `-host` is a typo for `--host`, and not `-h` followed by unknown letters.
      const startsTypo = next?.index === index && !spellings[next.option ?? ''];
      return spellings[option]?.param === builtin && !startsTypo;
    });
  return program.builtins.map(findToken).find(Boolean);
}

/** The built-in option on this line, if there is one. */
export function requestedBuiltin(argv: ParsedArgv): Param | undefined {
  return argv.spellings[findBuiltinToken(argv)?.option ?? '']?.param;
}

/** The flag to recommend for help: the last, and so the longest, that no other option has taken. */
export function helpFlag({ program, spellings }: ParsedArgv): string | undefined {
  const [help] = program.builtins;
  return help?.spellings?.filter((name) => spellings[name]?.param === help).pop();
}

/** The option that `--help NAME` asks about. */
export function helpTopic(argv: ParsedArgv): Param | undefined {
  const token = findBuiltinToken(argv);
  const name = token && (token.values[0] ?? argv.words[token.index + 1]);
  const param = (argv.spellings[`--${name}`] ?? argv.spellings[`-${name}`])?.param;
  return name && name[0] !== '-' && !param?.hidden ? param : undefined;
}
