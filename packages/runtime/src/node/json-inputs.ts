// `@FILE` and `-` in place of a word of JSON.
import { refuse } from '../mistakes/mistake.js';
import { cannotRead } from '../mistakes/sentences.js';
import { fileSource, stdinSource, stdinTwice } from '../mistakes/source-sentences.js';
import { withStages } from '../program/with-stages.js';
import { JsonError } from '../sources/json.js';
import { once, workOf } from '../sources/work.js';
import type { Given, Line, Stages } from '../stages.js';
import { parsedOrError, type Source } from '../values/json-values.js';
import { DATA_LIMIT, decodeText, readFile, readStdin } from './read-input.js';
import type { NodePart } from './stages.js';

function sourceIn(bytes: unknown, from: string): Source {
  // The line is bound again once the bytes are there, and this mistake is then forgotten.
  if (!Buffer.isBuffer(bytes)) refuse(cannotRead(from, 'it has not ended'));
  const data = parsedOrError(decodeText(bytes, from, true));
  if (data instanceof JsonError) refuse(cannotRead(`${from}, line ${data.line}`, data.message));
  return { data, from };
}

/** Reads for one binding. */
function loader(line: Line): Stages['loadJson'] {
  const work = workOf(line);
  let taker: Given | undefined;
  const fromStdin = (given: Given): Source => {
    const { name } = given.param;
    const uses = given.uses.flat().filter((input) => input === '-');
    if (uses.length > 1 || (taker && taker.param !== given.param))
      refuse(stdinTwice((taker ?? given).param.name, name));
    taker = given;
    const read = (): Promise<Buffer> => readStdin(line.program, name, DATA_LIMIT);
    return sourceIn(once(work, 'json stdin', read), stdinSource(name));
  };
  return (word, { given }) => {
    if (word === '-') return fromStdin(given);
    const path = word.slice(1);
    const from = fileSource(!given.param.secret && path, given.from);
    const read = (): Buffer => readFile(path, from, DATA_LIMIT);
    return sourceIn(once(work, `json file ${path}`, read), from);
  };
}

export const jsonInputs: NodePart = (inner) => ({
  bind: (line) => inner.bind(withStages(line, () => ({ loadJson: loader(line) }))),
});
