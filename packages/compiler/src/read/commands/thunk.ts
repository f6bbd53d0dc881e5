// Reads what a thunk gives: a function, or a tree of them.
import { isFunctionLike, type Node } from 'typescript/ast';
import { TypeFlags } from 'typescript/sync';
import { type Library, describeMissingTypes } from '../../find/library.js';
import { findNearMiss } from '../../support/near-miss.js';
import type { CommandNode, DiagnosticMessage, Signature } from '../../signature/signature.js';
import { readValueDoc, mergeDocs } from '../docs/doc-comments.js';
import type { CommandFilter } from './command-filter.js';
import {
  type CommandCandidate,
  endsInLibrary,
  hasOnlyLibraryMembers,
  type CandidateLister,
  getValueNodes,
} from './candidates.js';
import { once } from '../context/once.js';
import { readParameters } from '../parameters/parameters.js';
import type { Reader } from '../context/reader.js';
import { getAwaitedType } from '../context/type-queries.js';
import { getThunkResult } from '../../syntax/nodes.js';
import { TreeReader } from './tree.js';
import { DefinitionFinder } from '../wrappers/definitions.js';

/** What a call that was generated for a module stands for. */
export interface ModuleRequest {
  library?: Library;
  /** The keys that lead to the one export that is wanted. */
  pick?: string[];
}

export function readSignature(
  thunk: Node,
  module: ModuleRequest | undefined,
  focus: CommandFilter | undefined,
  reader: Reader,
): Signature {
  const outer = readValueDoc(thunk, reader);
  const isNamed = !!module?.library;
  const tree = new TreeReader(reader, { isModule: !!module, isNamed, params: outer.params });
  const span = reader.getSpan(thunk);
  const refuse = (problem: DiagnosticMessage): CommandNode => ({
    kind: 'broken',
    key: '',
    doc: mergeDocs(),
    span,
    ...problem,
  });
  const [signature, overload] = reader.checker.getTypeAtLocation(thunk).getCallSignatures();
  if (!signature || overload) {
    reader.needsWholeProgram = true;
    const message = 'the first argument must be a function that gives the program';
    return { globals: [], root: refuse({ message, fix: 'write zeroarg(() => yourFunction)' }) };
  }

  const result = getThunkResult(thunk);
  const thunks = new DefinitionFinder(reader).find(thunk);
  const nodes = result ? getValueNodes(result, reader) : [];
  const type = signature.getReturnType();
  const whole: CommandCandidate = {
    key: '',
    type,
    nodes,
    origins: once(() => new DefinitionFinder(reader).findReturned(thunks)),
    at: result && !isFunctionLike(result) ? result : thunk,
    isForeign: isNamed || endsInLibrary(nodes, reader) || hasOnlyLibraryMembers(type, reader),
  };
  const wanted = module ? pickExport(whole, module, tree.candidates, reader) : whole;
  const root =
    'fix' in wanted
      ? refuse(wanted)
      : (tree.read(wanted, true, focus) ?? refuse(describeNoCommands(module)));
  const site = { docs: outer.params, at: thunk };
  const globals = readParameters(signature, thunks, site, reader).parameters;
  // In JavaScript the thunk has a comment of its own, for the type of the global options.
  const doc = mergeDocs(
    root.doc,
    outer,
    outer.text ? undefined : readValueDoc(thunk.parent, reader),
  );
  return { root: { ...root, doc }, globals };
}

function pickExport(
  whole: CommandCandidate,
  { library, pick = [] }: ModuleRequest,
  members: CandidateLister,
  reader: Reader,
): CommandCandidate | DiagnosticMessage {
  const isUntyped = getAwaitedType(whole.type, reader).flags & TypeFlags.Any;
  if (isUntyped) reader.needsWholeProgram = true;
  if (isUntyped) return library ? describeMissingTypes(library) : whole;
  let found = whole;
  for (const wanted of pick) {
    const listed = members.list({ ...found, type: getAwaitedType(found.type, reader) });
    const member = listed.find(({ key }) => key === wanted)?.read();
    if (!member) {
      const others = listed.map(({ key }) => key).filter((key) => key !== wanted);
      const meant = findNearMiss(wanted, others);
      reader.needsWholeProgram = true;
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

function describeNoCommands(module: ModuleRequest | undefined): DiagnosticMessage {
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
