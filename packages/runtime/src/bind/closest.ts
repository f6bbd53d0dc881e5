// How far a line is from each signature that refused it.
import { attempt, type Mistake, refuse } from '../mistakes/mistake.js';
import { otherUsage } from '../mistakes/signature-sentences.js';
import { valuesOf } from '../portable/objects.js';
import type { Param } from '../schema.js';
import type { Given, Givens, Line } from '../stages.js';
import { paramsOf } from './bind.js';
import { roomIn } from './measures.js';

export interface Miss {
  readonly mistake: Mistake;
  readonly distance: number;
}

/** A word that names a case, like `add`, says more of what was meant than any other. */
const COSTS = { invalid: 2, missing: 3, surplus: 4, unknown: 4, otherCase: 9 };

function isCase({ words, spellings }: Param): boolean {
  const [only, other] = words[0]?.accepts ?? [];
  return !spellings && !other && only?.values?.length === 1;
}

function isRefused(given: Given | undefined, { program: { stages } }: Line): boolean {
  return !!given && !!attempt(() => stages.readGiven(given, given.param, stages)).mistake;
}

/** A bad variable or config file is no reason to read the words in another way. */
function isFaultElsewhere(line: Line, givens: Givens): boolean {
  const binding = { line, params: paramsOf(line), givens };
  const { value: all } = attempt(() => line.program.stages.supply(binding));
  return !all || valuesOf(all).some((given) => given?.rank && isRefused(given, line));
}

/** @param whole The line as it was split for the options of all signatures */
export function missOf(line: Line, whole: Line, mistake: Mistake): Miss {
  const { positionals = [], usage } = line.target;
  const unknown = whole.tokens.filter(({ option }) => option && !line.spellings[option]);
  const known = (unknown.length ? whole : line).tokens.filter((each) => !unknown.includes(each));
  const room = roomIn(positionals);
  const surplus = known.filter(({ option }) => option === undefined).slice(room);
  const tokens = known.filter(
    ({ option, index }) => option || !(index >= (surplus[0]?.index ?? NaN)),
  );
  const { value: givens } = attempt(() => line.program.stages.gather({ ...line, tokens }, {}));

  let distance = unknown.length * COSTS.unknown + surplus.length * COSTS.surplus;
  if (!givens) distance += COSTS.missing;
  let missing = 0;
  for (const param of givens ? paramsOf(line) : []) {
    const given = givens?.[param.name];
    if (!given && param.required) missing += COSTS.missing;
    if (!given?.rank && isRefused(given, line))
      distance += isCase(param) ? COSTS.otherCase : COSTS.invalid;
  }
  if (givens && !distance && isFaultElsewhere(line, givens)) refuse(mistake);

  // Help lists the option, so to call it unknown would puzzle.
  const foreign = unknown.every(({ option = '' }) => whole.spellings[option]) && unknown[0]?.option;
  const shown = usage.replace('[options]', '').trim();
  return {
    mistake: foreign && shown ? otherUsage(foreign, shown) : mistake,
    distance: distance + missing,
  };
}

/** Of equals, the first. */
export function closestMistake(misses: readonly Miss[]): Mistake {
  return misses.reduce((best, miss) => (miss.distance < best.distance ? miss : best)).mistake;
}
