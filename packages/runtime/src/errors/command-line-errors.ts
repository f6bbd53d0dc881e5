// The wording of errors in the shape of a command line. The PURE marks let a bundler drop the errors
// that a program's features never raise.
import { defineError, type ObjectRequirement, type Requirement } from '../pipeline/parse-error.js';
import { displayName } from '../schema/params.js';
import { unique } from '../utils/arrays.js';
import { didYouMean, quote } from './quote.js';

export const trailingBackslash = /* @__PURE__ */ defineError('trailing-backslash', () => ({
  problem: 'the command line ends with a backslash',
}));

export const unclosedQuote = /* @__PURE__ */ defineError('unclosed-quote', ({ mark }) => ({
  problem: `the command line has a ${mark} that is never closed`,
}));

export const longDash = /* @__PURE__ */ defineError('long-dash', ({ dashes, name }) => ({
  problem: `${quote(dashes + name)} starts with an en or em dash, not a hyphen`,
  tip: `type ${quote((name[1] ? '--' : '-') + name)}`,
}));

export const unknownOption = /* @__PURE__ */ defineError(
  'unknown-option',
  ({ option, typed, known, takesArguments }) => ({
    problem: `unknown option ${quote(option)}`,
    tip:
      didYouMean(typed, known) ?? (takesArguments && "to pass it as a value, put '--' before it"),
  }),
);

export const unexpectedValue = /* @__PURE__ */ defineError('unexpected-value', ({ option }) => ({
  problem: `${option} takes no value`,
}));

export const missingValue = /* @__PURE__ */ defineError(
  'missing-value',
  ({ option, param, needed, received, dashedWord }) => ({
    problem: `${option} needs ${needed > 1 ? `${needed} values, but got ${received}` : 'a value'}`,
    detail: `expected ${param.words.map(({ expected }) => expected).join(', then ')}`,
    tip:
      dashedWord &&
      `a value that starts with a dash needs '=': ${quote(`${option}=${dashedWord}`)}`,
  }),
);

export const unexpectedArgument = /* @__PURE__ */ defineError(
  'unexpected-argument',
  ({ word, flag }) => ({
    problem: `unexpected argument${word === undefined ? '' : ` ${quote(word)}`}`,
    tip: flag && `a value for ${flag} needs '='`,
  }),
);

function describeRequirement(requirement: Requirement): string {
  return 'alternatives' in requirement ? requirement.describe() : displayName(requirement);
}

/** A union reads as `--user and --password, or --token`. */
export function objectRequirement(
  alternatives: ObjectRequirement['alternatives'],
  isUnion: boolean,
): ObjectRequirement {
  const describeAll = (all: readonly Requirement[]): string =>
    all.map(describeRequirement).join(isUnion ? ' and ' : ', ');
  return { alternatives, describe: () => unique(alternatives.map(describeAll)).join(', or ') };
}

export const missingRequired = /* @__PURE__ */ defineError('missing-required', ({ missing }) => ({
  problem: `missing required ${missing.map(describeRequirement).join(', ')}`,
}));

export const conflict = /* @__PURE__ */ defineError('conflict', ({ origin, otherOrigin }) => ({
  problem: `${origin} cannot be used with ${otherOrigin}`,
}));

export const unmetRequires = /* @__PURE__ */ defineError(
  'unmet-requires',
  ({ origin, key, required }) => ({
    problem: `${origin} requires ${required ? displayName(required) : key}`,
  }),
);

export const wrongOverload = /* @__PURE__ */ defineError('wrong-overload', ({ option, usage }) => ({
  problem: `${option} cannot be used with ${usage}`,
}));

export const tooManyArguments = /* @__PURE__ */ defineError('too-many-arguments', ({ count }) => ({
  problem: `${count} arguments are more than a function can be called with`,
  tip: 'split them over several runs',
}));

const listCommands = (names: string[]): string => `the commands are ${names.join(', ')}`;

export const missingCommand = /* @__PURE__ */ defineError('missing-command', ({ commands }) => ({
  problem: 'missing a command',
  tip: listCommands(commands),
}));

export const unknownCommand = /* @__PURE__ */ defineError(
  'unknown-command',
  ({ word, commands, known }) => ({
    problem: `unknown command ${quote(word)}`,
    tip: didYouMean(word, known) ?? listCommands(commands),
  }),
);

export const leftOutCommand = /* @__PURE__ */ defineError(
  'left-out-command',
  ({ word, reason }) => ({
    problem: `${quote(word)} is left out of the commands`,
    detail: reason,
  }),
);

export const optionBeforeCommand = /* @__PURE__ */ defineError(
  'option-before-command',
  ({ option, commandPath }) => ({
    problem: `${quote(option)} must come after the command`,
    tip: `write '${commandPath} ${option}'`,
  }),
);

export const swallowedCommand = /* @__PURE__ */ defineError(
  'swallowed-command',
  ({ option, word }) => ({
    problem: `missing a command, because ${option} took ${quote(word)} as a value`,
    tip: `put ${option} after the command`,
  }),
);
