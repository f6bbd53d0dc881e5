// The entry point of read/. It reads the first argument of a call, the thunk, as a `Signature`:
//
//   zeroarg((globals: { verbose: boolean }) => ({ build, test }));
//
// The thunk's parameters are the global options, and its result is a function or a tree of
// functions.
import { isFunctionLike, type Node } from 'typescript/ast';
import { TypeFlags } from 'typescript/sync';
import { describeMissingTypes, type Library } from '../../find/library.js';
import type { CommandNode, DiagnosticMessage, Signature } from '../../signature/signature.js';
import { findNearMiss } from '../../support/near-miss.js';
import { getThunkResult } from '../../syntax/nodes.js';
import { once } from '../context/once.js';
import type { Reader } from '../context/reader.js';
import { getAwaitedType } from '../context/type-queries.js';
import { readValueDoc } from '../docs/doc-comments.js';
import { mergeDocs } from '../docs/merge.js';
import { readParameters } from '../parameters/parameters.js';
import { DefinitionFinder } from '../wrappers/definitions.js';
import {
  type CandidateLister,
  type CommandCandidate,
  endsInLibrary,
  getValueNodes,
  hasOnlyLibraryMembers,
} from './candidates.js';
import type { CommandFilter } from './command-filter.js';
import { TreeReader } from './tree.js';

/** What to offer in a call that was generated for a module. */
export interface ModuleRequest {
  library?: Library;
  /** The keys that lead to a single export, as in `zeroarg run lodash#chunk`. */
  pick?: string[];
}

export function readSignature(
  thunk: Node,
  module: ModuleRequest | undefined,
  filter: CommandFilter | undefined,
  reader: Reader,
): Signature {
  const callDoc = readValueDoc(thunk, reader);
  const isLibraryTarget = !!module?.library;
  const tree = new TreeReader(reader, {
    isModule: !!module,
    isLibraryTarget,
    params: callDoc.params,
  });
  const span = reader.getSpan(thunk);
  const fail = (problem: DiagnosticMessage): CommandNode => ({
    kind: 'broken',
    key: '',
    doc: mergeDocs(),
    span,
    ...problem,
  });
  const [signature, overload] = reader.checker.getTypeAtLocation(thunk).getCallSignatures();
  if (!signature || overload) {
    reader.needsWholeProgram = true;
    const message = 'the first argument must be a function that returns the program';
    return { globals: [], root: fail({ message, fix: 'write zeroarg(() => yourFunction)' }) };
  }

  const result = getThunkResult(thunk);
  const thunks = new DefinitionFinder(reader).find(thunk);
  const nodes = result ? getValueNodes(result, reader) : [];
  const type = signature.getReturnType();
  const returned: CommandCandidate = {
    key: '',
    type,
    nodes,
    findDefinitions: once(() => new DefinitionFinder(reader).findReturned(thunks)),
    errorNode: result && !isFunctionLike(result) ? result : thunk,
    isForeign:
      isLibraryTarget || endsInLibrary(nodes, reader) || hasOnlyLibraryMembers(type, reader),
  };
  const wanted = module ? pickExport(returned, module, tree.candidates, reader) : returned;
  const root =
    'fix' in wanted
      ? fail(wanted)
      : (tree.read(wanted, true, filter) ?? fail(describeNoCommands(module)));
  const context = { docs: callDoc.params, errorNode: thunk };
  const globals = readParameters(signature, thunks, context, reader).parameters;
  // In JavaScript, the thunk's own comment may only give the type of the global options. The
  // description is then in the comment before the call.
  const doc = mergeDocs(
    root.doc,
    callDoc,
    callDoc.text ? undefined : readValueDoc(thunk.parent, reader),
  );
  return { root: { ...root, doc }, globals };
}

/** Follows the keys in `pick`. Returns a message if they lead nowhere. */
function pickExport(
  returned: CommandCandidate,
  { library, pick = [] }: ModuleRequest,
  candidates: CandidateLister,
  reader: Reader,
): CommandCandidate | DiagnosticMessage {
  const isUntyped = getAwaitedType(returned.type, reader).flags & TypeFlags.Any;
  if (isUntyped) {
    reader.needsWholeProgram = true;
    return library ? describeMissingTypes(library) : returned;
  }
  let found = returned;
  for (const wanted of pick) {
    const listed = candidates.list({ ...found, type: getAwaitedType(found.type, reader) });
    const member = listed.find(({ key }) => key === wanted)?.read();
    if (!member) {
      const others = listed.map(({ key }) => key).filter((key) => key !== wanted);
      const suggestion = findNearMiss(wanted, others);
      reader.needsWholeProgram = true;
      return {
        message: `there is no function or object named '${wanted}' among the exports`,
        fix: suggestion
          ? `write '${suggestion}'`
          : "to list the exports, leave out the '#' and the name after it, and pass --help",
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
      message: 'the thunk must return a function or an object of functions',
      fix: 'write zeroarg(() => yourFunction)',
    };
  }
  const name = module.pick?.at(-1) ?? module.library?.specifier;
  return name
    ? {
        message: `'${name}' offers no function`,
        fix: 'name a module or an export that has functions',
      }
    : {
        message: 'this file neither calls zeroarg nor exports a function',
        fix: 'export each function that should be a command',
      };
}
