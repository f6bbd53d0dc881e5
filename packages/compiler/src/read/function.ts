// Reads one function: its signature, and what the code behind that says.
import type { Node } from 'typescript/ast';
import type { Signature } from 'typescript/sync';
import type { ParamDoc } from '../jsdoc/doc-comment.js';
import type { CommandNode, Doc, Overload, Tag } from '../signature.js';
import { docAround, mergeDocs, withBorrowed } from './docs.js';
import { linkedValues } from './links.js';
import { readParameters } from './parameters.js';
import type { Reader } from './reader.js';
import { awaitedType, isModuleOfFunctions, isScalar } from './results.js';
import { strayParamTags } from './stray-params.js';
import { restTuples } from './tuple-unions.js';
import { functionsOf } from './wrappers/layers.js';
import { at, isCode, type Origin } from './wrappers/origins.js';
import { withCode } from './wrappers/step.js';

export interface Member {
  key: string;
  /** Its property, then the declarations of its value: the places that may document it. */
  nodes: Node[];
  /** Where its value comes from. */
  origins(): Origin[];
  at: Node;
}

type Reading = Omit<Extract<CommandNode, { kind: 'function' }>, 'key' | 'place'>;

/** One overload's `@deprecated` or `@hidden` is not the function's. */
function commonDoc(docs: Doc[]): Doc {
  const doc = mergeDocs(...docs);
  const holds = ({ name }: Tag): boolean =>
    !/^(deprecated|hidden)$/.test(name) ||
    docs.every(({ tags }) => tags.some((tag) => tag.name === name));
  return { ...doc, tags: doc.tags.filter(holds) };
}

/** @param outer The `@param` tags of the comment before the call */
export function readFunction(
  signatures: readonly Signature[],
  member: Member,
  outer: ParamDoc[],
  reader: Reader,
): Reading {
  const declarations: (Node | undefined)[] = signatures.map((signature) =>
    signature.declaration?.resolve(),
  );
  const isOverloaded = signatures.length > 1;
  // What is said before one overload is that one's alone.
  const nodes = member.nodes.filter((node) => !isOverloaded || !declarations.includes(node));
  const readings = signatures.map((signature) =>
    readSignature(signature, { ...member, nodes }, outer, isOverloaded, reader),
  );
  const all = readings.flatMap((each) => each.signatures);
  return {
    kind: 'function',
    doc: commonDoc(all.map(({ doc }) => doc)),
    signatures: all,
    isCodeUnknown: readings.some((each) => each.isCodeUnknown),
    warning: readings[0]?.warning,
  };
}

function readSignature(
  signature: Signature,
  member: Member,
  outer: ParamDoc[],
  isOverload: boolean,
  reader: Reader,
): Omit<Reading, 'kind' | 'doc'> {
  const { key, nodes } = member;
  const result = awaitedType(signature.getReturnType(), reader);
  reader.metDataResult ||= !isScalar(result);
  const declaration = signature.declaration?.resolve();
  const found = member.origins().map((origin) => withCode(origin, reader));
  const origins = found.length || !declaration ? found : [at(declaration)];
  const wrapped = functionsOf(origins, reader).items;

  // Two functions of one type share a signature, so it may have been declared by the other.
  const isStranger =
    !!declaration && isCode(declaration) && wrapped.some(({ origin }) => isCode(origin.node));
  const subject = wrapped.at(-1)?.origin.node;
  const places = isOverload
    ? [declaration, ...nodes]
    : [...nodes, isStranger ? undefined : declaration];
  const docs = places.map((node) => docAround(node, reader, subject));
  const doc: Doc = wrapped.reduce(
    (sum, { origin, isBorrowed }) => {
      // With no code to find, the origin is the first overload.
      if (isOverload && !isCode(origin.node)) return sum;
      const next = mergeDocs(
        ...[...origin.via, origin.node].map((node) => docAround(node, reader)),
      );
      return isBorrowed ? withBorrowed(sum, next) : mergeDocs(sum, next);
    },
    mergeDocs(...docs),
  );
  const site = {
    docs: [...docs.flatMap(({ params }) => params), ...outer],
    at: member.at,
    isOverload,
  };
  const link = linkedValues(signature, reader);
  const forms = (restTuples(signature, reader) ?? [undefined]).map((tuple) =>
    readParameters(signature, origins, site, reader, tuple),
  );
  const written = isOverload ? [] : docs.flatMap(({ params }) => params);
  const strays = strayParamTags(
    written,
    signature,
    forms.flatMap(({ parameters }) => parameters),
  );
  const checked = strays.length ? { ...doc, doubts: [...(doc.doubts ?? []), ...strays] } : doc;
  return {
    signatures: forms.map(({ parameters }): Overload => ({ parameters, doc: checked, link })),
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
