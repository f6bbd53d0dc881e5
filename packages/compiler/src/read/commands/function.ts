// Reads one function: its signature, and what the code behind that says.
import type { Node } from 'typescript/ast';
import type { Signature } from 'typescript/sync';
import type { ParamDoc } from '../../jsdoc/doc-comment.js';
import type { CommandNode, Doc, CallSignature, Tag } from '../../signature/signature.js';
import { readValueDoc, mergeDocs, inheritDoc } from '../docs/doc-comments.js';
import { findDependentPair } from '../types/dependent-types.js';
import { readParameters } from '../parameters/parameters.js';
import type { Reader } from '../context/reader.js';
import { getAwaitedType, isModuleOfFunctions, isScalarType } from '../context/type-queries.js';
import { findStrayParamTags } from '../docs/stray-params.js';
import { getRestTuples } from '../types/rest-tuples.js';
import { findWrapperChain } from '../wrappers/chains.js';
import { definitionAt, isFunctionWithBody, type Definition } from '../wrappers/definitions.js';
import { resolveImplementation } from '../wrappers/delegation.js';

export interface CommandValue {
  key: string;
  /** Its property, then the declarations of its value: the places that may document it. */
  nodes: Node[];
  /** Where its value comes from. */
  origins(): Definition[];
  at: Node;
}

type FunctionReading = Omit<Extract<CommandNode, { kind: 'function' }>, 'key' | 'span'>;

/** One overload's `@deprecated` or `@hidden` is not the function's. */
function mergeOverloadDocs(docs: Doc[]): Doc {
  const doc = mergeDocs(...docs);
  const holds = ({ name }: Tag): boolean =>
    !/^(deprecated|hidden)$/.test(name) ||
    docs.every(({ tags }) => tags.some((tag) => tag.name === name));
  return { ...doc, tags: doc.tags.filter(holds) };
}

/** @param outer The `@param` tags of the comment before the call */
export function readFunction(
  signatures: readonly Signature[],
  member: CommandValue,
  outer: ParamDoc[],
  reader: Reader,
): FunctionReading {
  const declarations: (Node | undefined)[] = signatures.map((signature) =>
    signature.declaration?.resolve(),
  );
  const isOverloaded = signatures.length > 1;
  // What is said before one overload is that one's alone.
  const nodes = member.nodes.filter((node) => !isOverloaded || !declarations.includes(node));
  const readings = signatures.map((signature) =>
    readOverload(signature, { ...member, nodes }, outer, isOverloaded, reader),
  );
  const all = readings.flatMap((each) => each.signatures);
  return {
    kind: 'function',
    doc: mergeOverloadDocs(all.map(({ doc }) => doc)),
    signatures: all,
    isCodeUnknown: readings.some((each) => each.isCodeUnknown),
    warning: readings[0]?.warning,
  };
}

function readOverload(
  signature: Signature,
  member: CommandValue,
  outer: ParamDoc[],
  isOverload: boolean,
  reader: Reader,
): Omit<FunctionReading, 'kind' | 'doc'> {
  const { key, nodes } = member;
  const result = getAwaitedType(signature.getReturnType(), reader);
  reader.mayReturnData ||= !isScalarType(result);
  const declaration = signature.declaration?.resolve();
  const found = member.origins().map((origin) => resolveImplementation(origin, reader));
  const origins = found.length || !declaration ? found : [definitionAt(declaration)];
  const wrapped = findWrapperChain(origins, reader).items;

  // Two functions of one type share a signature, so it may have been declared by the other.
  const isStranger =
    !!declaration &&
    isFunctionWithBody(declaration) &&
    wrapped.some(({ origin }) => isFunctionWithBody(origin.node));
  const subject = wrapped.at(-1)?.origin.node;
  const places = isOverload
    ? [declaration, ...nodes]
    : [...nodes, isStranger ? undefined : declaration];
  const docs = places.map((node) => readValueDoc(node, reader, subject));
  const doc: Doc = wrapped.reduce(
    (sum, { origin, isBorrowed }) => {
      // With no code to find, the origin is the first overload.
      if (isOverload && !isFunctionWithBody(origin.node)) return sum;
      const next = mergeDocs(
        ...[...origin.via, origin.node].map((node) => readValueDoc(node, reader)),
      );
      return isBorrowed ? inheritDoc(sum, next) : mergeDocs(sum, next);
    },
    mergeDocs(...docs),
  );
  const site = {
    docs: [...docs.flatMap(({ params }) => params), ...outer],
    at: member.at,
    isOverload,
  };
  const link = findDependentPair(signature, reader);
  const forms = (getRestTuples(signature, reader) ?? [undefined]).map((tuple) =>
    readParameters(signature, origins, site, reader, tuple),
  );
  const written = isOverload ? [] : docs.flatMap(({ params }) => params);
  const strays = findStrayParamTags(
    written,
    signature,
    forms.flatMap(({ parameters }) => parameters),
  );
  const checked = strays.length ? { ...doc, warnings: [...(doc.warnings ?? []), ...strays] } : doc;
  return {
    signatures: forms.map(({ parameters }): CallSignature => ({ parameters, doc: checked, link })),
    isCodeUnknown: forms.some(({ isSure }) => !isSure),
    warning:
      key && isModuleOfFunctions(result, reader)
        ? {
            message: `'${key}' only loads a module, and runs nothing in it`,
            fix: `for a lazy command, write a getter: get ${key}() { return import(…); }`,
          }
        : undefined,
  };
}
