// Reads one function: its signature, and what the code behind that says.
import type { Node } from 'typescript/ast';
import type { Signature } from 'typescript/sync';
import type { ParamDoc } from '../comments/doc-comment.js';
import type { CommandNode } from '../signature.js';
import { docAround, mergeDocs, withBorrowed } from './docs.js';
import { readParameters } from './parameters.js';
import type { Reader } from './reader.js';
import { awaitedType, isModuleOfFunctions, isScalar } from './results.js';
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

/** @param outer The `@param` tags of the comment before the call */
export function readFunction(
  signature: Signature,
  member: Member,
  outer: ParamDoc[],
  reader: Reader,
): Omit<Extract<CommandNode, { kind: 'function' }>, 'key' | 'place'> {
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
  const docs = [...nodes, isStranger ? undefined : declaration].map((node) =>
    docAround(node, reader, subject),
  );
  const doc = wrapped.reduce(
    (sum, { origin, isBorrowed }) => {
      const next = mergeDocs(
        ...[...origin.via, origin.node].map((node) => docAround(node, reader)),
      );
      return isBorrowed ? withBorrowed(sum, next) : mergeDocs(sum, next);
    },
    mergeDocs(...docs),
  );
  const site = { docs: [...docs.flatMap(({ params }) => params), ...outer], at: member.at };
  const { parameters, isSure } = readParameters(signature, origins, site, reader);
  return {
    kind: 'function',
    doc,
    parameters,
    isCodeUnknown: !isSure,
    warning:
      key && isModuleOfFunctions(result, reader)
        ? {
            message: `'${key}' only loads a module, and runs nothing in it`,
            fix: `for a lazy command, write a getter: get ${key}() { return import(…); }`,
          }
        : undefined,
  };
}
