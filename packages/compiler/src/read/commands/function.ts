// Reads one function as a command: the parameters of each overload, and the comments on the
// function and on the functions that it wraps.
import type { Node } from 'typescript/ast';
import type { Signature } from 'typescript/sync';
import type { ParamDoc } from '../../jsdoc/doc-comment.js';
import { findTagRule } from '../../schema/tags/registry.js';
import type { CallSignature, CommandNode, Doc, Tag } from '../../signature/signature.js';
import type { Reader } from '../context/reader.js';
import { getAwaitedType, isModuleOfFunctions, isScalarType } from '../context/type-queries.js';
import { readValueDoc } from '../docs/doc-comments.js';
import { inheritDoc, mergeDocs } from '../docs/merge.js';
import { findStrayParamTags } from '../docs/stray-params.js';
import { readParameters } from '../parameters/parameters.js';
import { findDependentPair } from '../types/dependent-types.js';
import { getRestTuples } from '../types/rest-tuples.js';
import { type ChainedFunction, findWrapperChain } from '../wrappers/chains.js';
import { type Definition, definitionAt, isFunctionWithBody } from '../wrappers/definitions.js';
import { resolveImplementation } from '../wrappers/delegation.js';

/** A value that may become a command: the thunk's result, or a member of an object or a module. */
export interface CommandValue {
  /** Empty for the thunk's result. */
  key: string;
  /** The nodes whose comments may describe it: its property, then the declarations of its value. */
  nodes: Node[];
  findDefinitions(): Definition[];
  /** Where to report a problem with it. */
  errorNode: Node;
}

type FunctionReading = Omit<Extract<CommandNode, { kind: 'function' }>, 'key' | 'span'>;

/** A function is deprecated or hidden only if all its overloads are. */
function mergeOverloadDocs(docs: Doc[]): Doc {
  const doc = mergeDocs(...docs);
  const appliesToFunction = ({ name }: Tag): boolean =>
    !findTagRule(name)?.perOverload ||
    docs.every(({ tags }) => tags.some((tag) => tag.name === name));
  return { ...doc, tags: doc.tags.filter(appliesToFunction) };
}

/** @param thunkDocs The `@param` tags in the comment before the call to zeroarg */
export function readFunction(
  signatures: readonly Signature[],
  value: CommandValue,
  thunkDocs: ParamDoc[],
  reader: Reader,
): FunctionReading {
  const declarations: (Node | undefined)[] = signatures.map((signature) =>
    signature.declaration?.resolve(),
  );
  const isOverloaded = signatures.length > 1;
  // A comment before one overload describes only that overload.
  const nodes = value.nodes.filter((node) => !isOverloaded || !declarations.includes(node));
  const readings = signatures.map((signature) =>
    readOverload(signature, { ...value, nodes }, thunkDocs, isOverloaded, reader),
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

function addWrappedDocs(own: Doc, chain: ChainedFunction[], reader: Reader): Doc {
  return chain.reduce((merged, { definition: { via, node }, isBorrowed }) => {
    const doc = mergeDocs(...[...via, node].map((each) => readValueDoc(each, reader)));
    return isBorrowed ? inheritDoc(merged, doc) : mergeDocs(merged, doc);
  }, own);
}

function readOverload(
  signature: Signature,
  value: CommandValue,
  thunkDocs: ParamDoc[],
  isOverload: boolean,
  reader: Reader,
): Omit<FunctionReading, 'kind' | 'doc'> {
  const { key, nodes } = value;
  const result = getAwaitedType(signature.getReturnType(), reader);
  reader.mayReturnData ||= !isScalarType(result);
  const declaration = signature.declaration?.resolve();
  const found = value
    .findDefinitions()
    .map((definition) => resolveImplementation(definition, reader));
  const definitions = found.length || !declaration ? found : [definitionAt(declaration)];
  const wrapped = findWrapperChain(definitions, reader).items;

  // Two functions of the same type share one signature, so its declaration may be the other
  // function. Its comment is ignored if this function's own code was found.
  const mayBeUnrelated =
    !!declaration &&
    isFunctionWithBody(declaration) &&
    wrapped.some(({ definition }) => isFunctionWithBody(definition.node));
  const subject = wrapped.at(-1)?.definition.node;
  const documented = isOverload
    ? [declaration, ...nodes]
    : [...nodes, mayBeUnrelated ? undefined : declaration];
  const docs = documented.map((node) => readValueDoc(node, reader, subject));
  // If no code was found, the definition is the first overload, whose comment is not this one's.
  const chain = wrapped.filter(
    ({ definition }) => !isOverload || isFunctionWithBody(definition.node),
  );
  const doc = addWrappedDocs(mergeDocs(...docs), chain, reader);
  const context = {
    docs: [...docs.flatMap(({ params }) => params), ...thunkDocs],
    errorNode: value.errorNode,
    isOverload,
  };
  const link = findDependentPair(signature, reader);
  const parameterLists = (getRestTuples(signature, reader) ?? [undefined]).map((tuple) =>
    readParameters(signature, definitions, context, reader, tuple),
  );
  const ownParamDocs = isOverload ? [] : docs.flatMap(({ params }) => params);
  const strayTags = findStrayParamTags(
    ownParamDocs,
    signature,
    parameterLists.flatMap(({ parameters }) => parameters),
  );
  const checkedDoc = strayTags.length
    ? { ...doc, warnings: [...(doc.warnings ?? []), ...strayTags] }
    : doc;
  return {
    signatures: parameterLists.map(({ parameters }): CallSignature => ({
      parameters,
      doc: checkedDoc,
      link,
    })),
    isCodeUnknown: parameterLists.some(({ isComplete }) => !isComplete),
    warning:
      key && isModuleOfFunctions(result, reader)
        ? {
            message: `'${key}' only loads a module, and runs nothing in it`,
            fix: `for a lazy command, write a getter: get ${key}() { return import(…); }`,
          }
        : undefined,
  };
}
