// Reads the types whose value is the contents of a file or of stdin. For
// `function hash(data: Buffer)`, the user passes a path or `-`, and the function gets the bytes.
import type { Accept } from '@zeroarg/runtime';
import { type Type, TypeFlags } from 'typescript/sync';
import { hasTag } from '../../schema/tags/query.js';
import { type Field, isNullish, type Shape, type Union } from '../../signature/signature.js';
import type { Reader } from '../context/reader.js';

/**
 * Recognises a built-in type that could be an input. The shape stays `unsupported` until
 * `resolveInputs` sees that its parameter wants an input.
 */
export function readInputType(name: string, type: Type, reader: Reader): Shape | undefined {
  const instance = (input: Accept['input']): Shape => ({
    kind: 'unsupported',
    reason: `an instance of ${name}`,
    className: name,
    ...(reader.runsInProcess && { input }),
  });
  if (name === 'Uint8Array' || name === 'Buffer')
    return instance(name === 'Buffer' ? 'buffer' : 'bytes');
  // Only Node's streams have `unpipe`. The web's `ReadableStream` is not supported.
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

/**
 * Turns possible inputs into real ones. An optional parameter needs `@stdin` or `@file`, because a
 * library's options often have buffers and streams that are not meant as input.
 */
export function resolveInputs(
  union: Union,
  { optional, initializer, doc }: Omit<Field, 'type'>,
): Union {
  const isRequired = !optional && !initializer && !union.some(isNullish);
  return isRequired || hasTag(doc, 'stdin') || hasTag(doc, 'file')
    ? convertToInput(union, hasTag(doc, 'stdin'))
    : union;
}
