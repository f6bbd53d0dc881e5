// The types whose value is the contents of a file or of stdin.
import type { Accept } from '@zeroarg/runtime';
import { type Type, TypeFlags } from 'typescript/sync';
import {
  type Field,
  hasTag,
  isNullish,
  type Shape,
  type Union,
} from '../../signature/signature.js';
import type { Reader } from '../context/reader.js';

/** What a dependency's type of this name is, until its field shows that it is wanted as input. */
export function readInputType(name: string, type: Type, reader: Reader): Shape | undefined {
  const instance = (input: Accept['input']): Shape => ({
    kind: 'unsupported',
    reason: `an instance of ${name}`,
    ...(reader.runsInProcess && { input }),
  });
  if (name === 'Uint8Array' || name === 'Buffer')
    return instance(name === 'Buffer' ? 'buffer' : 'bytes');
  // The web's `ReadableStream` is another thing than Node's.
  if (/^Readable(Stream)?$/.test(name) && type.getProperty('unpipe')) return instance('stream');
  if (!/^Async(Iterable|IterableIterator|Generator)$/.test(name) || !type.isTypeReference())
    return undefined;
  const [item] = reader.checker.getTypeArguments(type);
  const isText = !!item && !!(item.flags & TypeFlags.String) && reader.runsInProcess;
  return isText
    ? { kind: 'unsupported', reason: 'an async iterable with no @stdin tag', input: 'lines' }
    : { kind: 'unsupported', reason: 'an async iterable' };
}

function convertToInput(union: Union, hasStdinTag: boolean): Union {
  const present = union.filter((shape) => !isNullish(shape));
  const [only, other] = present;
  if (only?.kind === 'array' && !other)
    return union.map((shape) =>
      shape === only ? { ...only, item: () => convertToInput(only.item(), false) } : shape,
    );
  const inputs = present.map((shape) => shape.kind === 'unsupported' && shape.input);
  const input = inputs.find((each) => each && (each !== 'lines' || hasStdinTag));
  if (!input || inputs.includes(false)) return union;
  const takes: Union = [{ kind: 'string' }];
  const expected = "a path, or '-' for stdin";
  return [...union.filter(isNullish), { kind: 'derived', takes, marks: { input }, expected }];
}

/** An optional one needs a tag, since a library's options have many that are no input. */
export function resolveInputs(
  union: Union,
  { optional, initializer, doc }: Omit<Field, 'type'>,
): Union {
  const isRequired = !optional && !initializer && !union.some(isNullish);
  return isRequired || hasTag(doc, 'stdin') || hasTag(doc, 'file')
    ? convertToInput(union, hasTag(doc, 'stdin'))
    : union;
}
