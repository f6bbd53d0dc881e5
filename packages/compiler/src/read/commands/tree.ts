// Reads a value as a command: a function, or a group of them.
import { TypeFlags } from 'typescript/sync';
import type { ParamDoc } from '../../jsdoc/doc-comment.js';
import { LIMITS } from '../../support/limits.js';
import type { CommandNode, GroupNode, ExportOrigin } from '../../signature/signature.js';
import { readValueDoc, mergeDocs } from '../docs/doc-comments.js';
import type { CommandFilter } from './command-filter.js';
import { readFunction } from './function.js';
import { applyLibraryRules, isLibraryFunction } from './library-function.js';
import { type CommandCandidate, type LazyCandidate, CandidateLister } from './candidates.js';
import type { Reader } from '../context/reader.js';
import { getAwaitedType, isModuleType } from '../context/type-queries.js';
import { isClassInstance } from '../types/shapes.js';
import { CHECK_THE_IMPORT, findUnreadFlowAnnotation } from '../types/unresolved.js';

type NodeBase = Pick<CommandNode, 'key' | 'doc' | 'span'> & ExportOrigin;

const NOT_COMMANDS = ['ignore', 'internal', 'private'];
const PICK_AN_EXPORT = 'name it after the library, as in NAME#export';

export interface TreeOptions {
  /** It stands for a module with no call of its own. */
  isModule: boolean;
  /** That module is a library, named in place of a file. */
  isNamed: boolean;
  /** From the comment before the call. */
  params: ParamDoc[];
}

function brokenNode(
  base: NodeBase,
  message: string,
  fix: string,
  unsupported = false,
): CommandNode {
  return { ...base, kind: 'broken', message, fix, unsupported };
}

export class TreeReader {
  readonly candidates: CandidateLister;
  private readonly enclosing: number[] = [];
  /** Counted apart, so that a large library cannot fail the author's own commands. */
  private readonly counts = { own: 0, foreign: 0 };

  constructor(
    private readonly reader: Reader,
    private readonly root: TreeOptions,
  ) {
    this.candidates = new CandidateLister(reader, root.isNamed);
  }

  /** @param isMeant The author put it there to be a command, so an unreadable one is an error */
  read(given: CommandCandidate, isMeant: boolean, focus?: CommandFilter): CommandNode | undefined {
    const { key, nodes, at, path, isForeign, isWritten } = given;
    const { reader } = this;
    if (given.type.flags & TypeFlags.Primitive) return undefined;
    const awaited = getAwaitedType(given.type, reader);
    const type = key && awaited.isUnionType() ? awaited.getNonNullableType() : awaited;
    const subject = key ? `'${key}'` : "the thunk's result";
    const doc = mergeDocs(...nodes.map((node) => readValueDoc(node, reader)));
    const base = { key, doc, span: reader.getSpan(at), path, isForeign, isWritten };
    if (key && doc.tags.some(({ name }) => NOT_COMMANDS.includes(name))) return undefined;

    if (type.flags & TypeFlags.Any) {
      reader.needsWholeProgram = true;
      reader.hasUnresolvedName ||= isMeant;
      if (!isMeant) return undefined;
      const unread = findUnreadFlowAnnotation(nodes, key, reader);
      if (unread) return brokenNode(base, unread.message, unread.fix);
      return brokenNode(base, `cannot resolve the type of ${subject}`, CHECK_THE_IMPORT);
    }
    if (type.isTypeParameter() || given.type.isTypeParameter()) {
      const message = `${subject} is a type parameter, so its parameters are not known here`;
      return brokenNode(base, message, 'call zeroarg where the function is known');
    }
    if (type.isUnionType() && type.getTypes().some((member) => member.getCallSignatures().length)) {
      const fix = 'give one function, or an object of commands';
      return brokenNode(base, `${subject} is one of several functions`, fix, true);
    }
    const candidate = { ...given, type };
    if (isForeign) return this.readLibraryValue(candidate, base, focus);
    if (type.getCallSignatures().length) return this.readCallable(candidate, base);
    return this.isUserGroup(candidate) ? this.readGroup(candidate, base, focus) : undefined;
  }

  private readCallable(candidate: CommandCandidate, base: NodeBase): CommandNode {
    const { reader, root } = this;
    const signatures = candidate.type.getCallSignatures();
    const params = candidate.key ? [] : root.params;
    const node = { ...base, ...readFunction(signatures, candidate, params, reader) };
    const hasOwnRules = root.isNamed || isLibraryFunction(signatures, candidate, reader);
    return hasOwnRules ? applyLibraryRules(node, signatures, reader) : node;
  }

  private isUserGroup({ key, type }: CommandCandidate): boolean {
    const { reader } = this;
    const symbol = type.getSymbol();
    const isData = key
      ? isClassInstance(symbol, reader) ||
        (!!symbol && !isModuleType(type) && !type.isMappedType() && reader.isFromLibrary(symbol))
      : reader.checker.isArrayType(type);
    const isObject = (type.isObjectType() || type.isIntersectionType()) && !type.isTupleType();
    return isObject && !isData && !type.getConstructSignatures().length;
  }

  /** A library's instances, classes and functions may all hold commands. */
  private readLibraryValue(
    candidate: CommandCandidate,
    base: NodeBase,
    focus?: CommandFilter,
  ): CommandNode | undefined {
    const { key, type, isLeaf } = candidate;
    const isCallable = type.getCallSignatures().length > 0;
    const mayHold = !isLeaf && !key.startsWith('_') && this.candidates.mayHaveSubcommands(type);
    const isHolder =
      mayHold &&
      (!key || !!focus?.selects(key) || this.candidates.countFunctions(type) > Number(isCallable));
    const group = isHolder ? this.readLibraryGroup(candidate, base, focus) : undefined;
    if (group?.kind === 'group' && isCallable) {
      const self = this.readCallable(candidate, { ...base, key: 'default', path: [] });
      const others = group.members.filter((member) => member.key !== 'default');
      return { ...group, members: [self, ...others] };
    }
    if (group && !isCallable) return group;
    if (isCallable) return this.readCallable(candidate, base);
    return type.getConstructSignatures().length
      ? brokenNode(base, `${key ? `'${key}'` : 'it'} is a class`, 'wrap it in a function', true)
      : undefined;
  }

  private readLibraryGroup(
    candidate: CommandCandidate,
    base: NodeBase,
    focus?: CommandFilter,
  ): CommandNode | undefined {
    const { key, type } = candidate;
    if (this.enclosing.includes(type.id)) return undefined;
    if (type.getCallSignatures().length) return this.readGroup(candidate, base, focus);
    const hasAlias = base.doc.tags.some(({ name }) => name === 'alias');
    if (key && key !== 'default' && focus && !focus.mentions(key) && !hasAlias) {
      focus.markSkipped(key);
      return { ...this.createGroup(candidate, base, []), isPartial: true };
    }
    if (
      key &&
      !focus &&
      this.counts.foreign + this.candidates.countFunctions(type) > LIMITS.commands
    )
      return brokenNode(
        base,
        `with it there would be more than ${LIMITS.commands} commands`,
        PICK_AN_EXPORT,
      );
    return this.readGroup(candidate, base, focus);
  }

  private createGroup(
    { key, type }: CommandCandidate,
    base: NodeBase,
    members: CommandNode[],
  ): GroupNode {
    const { reader } = this;
    const declarations = reader.resolveNodes(type.getSymbol()?.declarations ?? []);
    const doc = mergeDocs(base.doc, ...declarations.map((node) => readValueDoc(node, reader)));
    const isModule = isModuleType(type) || (this.root.isModule && !key);
    return { ...base, doc, kind: 'group', members, isModule, untyped: [] };
  }

  private readGroup(
    candidate: CommandCandidate,
    base: NodeBase,
    focus?: CommandFilter,
  ): CommandNode | undefined {
    const { type } = candidate;
    if (this.enclosing.includes(type.id)) return undefined;
    if (this.enclosing.length >= LIMITS.depth)
      return brokenNode(base, `commands are nested more than ${LIMITS.depth} deep`, 'flatten them');

    const empty = this.createGroup(candidate, base, []);
    const listed = this.candidates.list(candidate);
    this.enclosing.push(type.id);
    const chosen = focus && this.readSelected(listed, empty, focus);
    const group = chosen || this.readMembers(listed, empty, focus);
    this.enclosing.pop();
    if (!chosen && group.isModule) focus?.markAllRead(group.members.map(({ key }) => key));
    if (this.counts.own > LIMITS.commands) {
      const message = `there are more than ${LIMITS.commands} commands`;
      return brokenNode(base, message, 'give an object of the commands alone');
    }
    return group.members.length ? group : undefined;
  }

  /** Nothing where the line may reach other members too. */
  private readSelected(
    listed: LazyCandidate[],
    empty: GroupNode,
    focus: CommandFilter,
  ): GroupNode | undefined {
    const chosen = listed.filter(({ key }) => focus.selects(key));
    // What the author wrote to be a command is checked, whichever is run.
    if (!empty.isModule && chosen.some(({ read }) => read()?.isWritten)) return undefined;
    const group = this.readMembers(chosen, empty, focus);
    if (!group.members.length) return undefined;
    focus.markSelectedOnly();
    // The author's default command gets the word, where that names nothing that can be called.
    const fallback = listed.filter(({ key, read }) => key === 'default' && !read()?.isForeign);
    return { ...this.readMembers(fallback, group, focus), isPartial: true };
  }

  private readMembers(listed: LazyCandidate[], group: GroupNode, focus?: CommandFilter): GroupNode {
    const [members, untyped] = [[...group.members], [...group.untyped]];
    for (const { key, read } of listed) {
      const candidate = read();
      if (!candidate) continue;
      const side = candidate.isForeign ? 'foreign' : 'own';
      const isOver = this.counts[side] > LIMITS.commands;
      if (isOver && !candidate.isForeign) break;
      const isOffered = !group.isModule && !this.root.isModule && candidate.isWritten;
      const member = isOver
        ? this.reportBeyondLimit(candidate)
        : this.read(candidate, key === 'default' || !!isOffered, focus?.enter(key));
      if (member || !candidate.isForeign) this.counts[side]++;
      if (member) members.push(member);
      else if (candidate.type.flags & TypeFlags.Any) untyped.push(key);
    }
    return { ...group, members, untyped };
  }

  private reportBeyondLimit({ key, type, at, path }: CommandCandidate): CommandNode | undefined {
    const base = { key, doc: mergeDocs(), span: this.reader.getSpan(at), path, isForeign: true };
    const message = `there are more than ${LIMITS.commands} commands before it`;
    return this.candidates.countFunctions(type)
      ? brokenNode(base, message, PICK_AN_EXPORT)
      : undefined;
  }
}
