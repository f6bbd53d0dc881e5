// Values that are the contents of a file or of stdin.
import { paramsOf } from '../bind/bind.js';
import { refuse } from '../mistakes/mistake.js';
import { cannotRead } from '../mistakes/sentences.js';
import { causeOf, fileSource, stdinSource, stdinTwice } from '../mistakes/source-sentences.js';
import { withStages } from '../program/with-stages.js';
import type { Accept, Param, Value } from '../schema.js';
import { once, Pending, readingWords, type Word, workOf } from '../sources/work.js';
import type { Bound, Given, Givens, Line, Stages } from '../stages.js';
import { takesJson } from '../values/json-type.js';
import { linesOf } from './lines.js';
import { decodeText, isTerminal, readFile, readStdin, takeStdin } from './read-input.js';
import type { NodePart } from './stages.js';

declare module '../schema.js' {
  interface Accept {
    /** The word is a path or `-`, and this is the form in which the function gets the contents. */
    input?: 'bytes' | 'buffer' | 'stream' | 'lines';
  }

  interface Param {
    /** Reads stdin for `-`, and where it is omitted while stdin is no terminal. */
    stdin?: true;
  }
}

/** Any other source comes first. */
const PIPE_RANK = 5;

export function inputOf({ words }: Value): Accept['input'] {
  return words[0]?.accepts.find(({ input }) => input)?.input;
}

function namesStdin({ param, uses }: Given): boolean {
  return (
    (!!(param.stdin ?? inputOf(param)) || takesJson(param)) &&
    uses.flat().some((input) => String(input) === '-')
  );
}

function piped(params: readonly Param[] = []): Givens {
  const givens: Record<string, Given> = {};
  for (const param of params.filter(({ stdin }) => stdin))
    givens[param.name] = { param, from: param.name, uses: [['-']], rank: PIPE_RANK };
  return givens;
}

/** What is omitted takes the pipe, unless a `-` has asked for it. */
function takingPipe(inner: Stages): Partial<Stages> {
  return {
    // An argument that the pipe can give leaves its word to a later one.
    gather: (line, weaker) => inner.gather(line, { ...piped(line.target.positionals), ...weaker }),
    supply(binding): Givens {
      const all = Object.values({ ...piped(binding.params), ...inner.supply(binding) });
      const givens = all.filter((given) => given !== undefined);
      const isAsked = givens.some((given) => given.rank !== PIPE_RANK && namesStdin(given));
      const kept = givens.filter(({ rank }) => !isAsked || rank !== PIPE_RANK);
      return Object.fromEntries(kept.map((given) => [given.param.name, given]));
    },
  };
}

/** A `Buffer` slices and prints differently, and may share its memory with others. */
function plainBytes(bytes: Buffer): Uint8Array {
  const isWhole = bytes.byteLength === bytes.buffer.byteLength;
  return isWhole ? new Uint8Array(bytes.buffer) : new Uint8Array(bytes);
}

/** Refuses a bad path now, but opens the file only when it is read, since a list may name thousands. */
function chunksOfFile(path: string, source: string): AsyncIterable<Uint8Array> {
  const fs = process.getBuiltinModule('node:fs');
  try {
    fs.accessSync(path, fs.constants.R_OK);
    if (fs.statSync(path).isDirectory()) throw { code: 'EISDIR' };
  } catch (error) {
    refuse(cannotRead(source, causeOf(error)));
  }
  return { [Symbol.asyncIterator]: () => fs.createReadStream(path)[Symbol.asyncIterator]() };
}

function flowing(chunks: AsyncIterable<Uint8Array>, isLines: boolean, source: string): unknown {
  const { Readable } = process.getBuiltinModule('node:stream');
  return isLines ? linesOf(chunks, source) : Readable.from(chunks, { objectMode: false });
}

/** Reads the words of one binding. */
function inputReader(line: Line): (word: Word) => unknown {
  const { program } = line;
  const work = workOf(line);
  let taker: { id: string; name: string } | undefined;

  const allOfStdin = (name: string): Buffer | Pending => {
    const read = (): unknown => once(work, 'stdin', () => readStdin(program, name));
    if (work.results.stdin) return Object(read());
    work.deferred?.push(read);
    return new Pending();
  };

  return ({ id, input, type, subject }) => {
    const { given, value, stages } = subject;
    const { name, secret } = given.param;
    const form = inputOf(value);
    const isStdin = String(input) === '-';
    if (!form && !isStdin) return stages.readWord(input, type, subject);
    if (isStdin) {
      if (taker && taker.id !== id) refuse(stdinTwice(taker.name, name));
      taker = { id, name };
    }
    const path = isStdin ? '' : String(stages.readWord(input, type, subject));
    const source = isStdin ? stdinSource(name) : fileSource(!secret && path, given.from);
    if (form === 'stream' || form === 'lines') {
      const chunks = (): AsyncIterable<Uint8Array> =>
        isStdin ? takeStdin(program, name) : chunksOfFile(path, source);
      return once(work, `${form} ${id}`, () => flowing(chunks(), form === 'lines', source));
    }
    const bytes = isStdin
      ? allOfStdin(name)
      : once(work, `file ${id}`, () => readFile(path, source));
    if (!Buffer.isBuffer(bytes)) return bytes;
    if (form) return form === 'bytes' ? plainBytes(bytes) : bytes;
    const own = { ...subject, given: { ...given, from: source } };
    return stages.readWord(decodeText(bytes, source), type, own);
  };
}

export const inputs: NodePart = (inner) => ({
  bind(line): Bound {
    const takesPipe = paramsOf(line).some(({ stdin }) => stdin) && !isTerminal(line.program);
    const reading = readingWords(
      takesPipe ? withStages(line, takingPipe) : line,
      // JSON reads stdin by itself, within its limits.
      (value, { param }) => !takesJson(value) && (param.stdin ?? inputOf(value)),
      inputReader(line),
    );
    return inner.bind(reading);
  },
});
