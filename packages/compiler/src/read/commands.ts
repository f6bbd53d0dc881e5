// Reads what a thunk gives: a function, or a tree of them.
import { isFunctionLike, type Node } from 'typescript/ast';
import { TypeFlags } from 'typescript/sync';
import { type Library, missingTypes } from '../find/library.js';
import { findNearMiss } from '../support/near-miss.js';
import type { CommandNode, Problem, Signature } from '../signature.js';
import { docAround, mergeDocs } from './docs.js';
import type { Focus } from './focus.js';
import {
  type Candidate,
  endsInLibrary,
  hasOnlyForeignMembers,
  type Members,
  valueNodes,
} from './members.js';
import { once } from './once.js';
import { readParameters } from './parameters.js';
import type { Reader } from './reader.js';
import { awaitedType } from './results.js';
import { resultOf } from './syntax.js';
import { TreeReader } from './tree.js';
import { Origins } from './wrappers/origins.js';

/** What a call that was generated for a module stands for. */
export interface ModuleRequest {
  library?: Library;
  /** The keys that lead to the one export that is wanted. */
  pick?: string[];
}

export function readSignature(
  thunk: Node,
  module: ModuleRequest | undefined,
  focus: Focus | undefined,
  reader: Reader,
): Signature {
  const outer = docAround(thunk, reader);
  const isNamed = !!module?.library;
  const tree = new TreeReader(reader, { isModule: !!module, isNamed, params: outer.params });
  const place = reader.placeOf(thunk);
  const refuse = (problem: Problem): CommandNode => ({
    kind: 'broken',
    key: '',
    doc: mergeDocs(),
    place,
    ...problem,
  });
  const [signature, overload] = reader.checker.getTypeAtLocation(thunk).getCallSignatures();
  if (!signature || overload) {
    reader.isUnsure = true;
    const message = 'the first argument must be a function that gives the program';
    return { globals: [], root: refuse({ message, fix: 'write zeroarg(() => yourFunction)' }) };
  }

  const result = resultOf(thunk);
  const thunks = new Origins(reader).of(thunk);
  const nodes = result ? valueNodes(result, reader) : [];
  const type = signature.getReturnType();
  const whole: Candidate = {
    key: '',
    type,
    nodes,
    origins: once(() => new Origins(reader).results(thunks)),
    at: result && !isFunctionLike(result) ? result : thunk,
    isForeign: isNamed || endsInLibrary(nodes, reader) || hasOnlyForeignMembers(type, reader),
  };
  const wanted = module ? wantedExport(whole, module, tree.members, reader) : whole;
  const root =
    'fix' in wanted
      ? refuse(wanted)
      : (tree.read(wanted, true, focus) ?? refuse(emptiness(module)));
  const site = { docs: outer.params, at: thunk };
  const globals = readParameters(signature, thunks, site, reader).parameters;
  // In JavaScript the thunk has a comment of its own, for the type of the global options.
  const doc = mergeDocs(root.doc, outer, outer.text ? undefined : docAround(thunk.parent, reader));
  return { root: { ...root, doc }, globals };
}

function wantedExport(
  whole: Candidate,
  { library, pick = [] }: ModuleRequest,
  members: Members,
  reader: Reader,
): Candidate | Problem {
  const isUntyped = awaitedType(whole.type, reader).flags & TypeFlags.Any;
  if (isUntyped) reader.isUnsure = true;
  if (isUntyped) return library ? missingTypes(library) : whole;
  let found = whole;
  for (const wanted of pick) {
    const listed = members.of({ ...found, type: awaitedType(found.type, reader) });
    const member = listed.find(({ key }) => key === wanted)?.read();
    if (!member) {
      const others = listed.map(({ key }) => key).filter((key) => key !== wanted);
      const meant = findNearMiss(wanted, others);
      reader.isUnsure = true;
      return {
        message: `there is no function or object named '${wanted}' among the exports`,
        fix: meant ? `write '${meant}'` : "leave out the '#' and what follows, and ask for --help",
      };
    }
    const path = [...(found.path ?? []), ...(member.path ?? [])];
    found = { ...member, key: '', path, isLeaf: false };
  }
  return found;
}

function emptiness(module: ModuleRequest | undefined): Problem {
  if (!module) {
    return {
      message: 'the thunk gives neither a function nor an object of functions',
      fix: 'write zeroarg(() => yourFunction)',
    };
  }
  const name = module.pick?.at(-1) ?? module.library?.specifier;
  return name
    ? { message: `'${name}' offers no function`, fix: 'name a module or an export that does' }
    : {
        message: 'this file neither calls zeroarg nor exports a function',
        fix: 'export the functions that are to be commands',
      };
}
