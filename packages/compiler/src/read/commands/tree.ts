// Reads a value as a tree of commands. A function is a command, and an object or a module is a
// group:
//
//   zeroarg(() => ({ build, db: { migrate, seed } }));
//
// The user's own values and a library's follow different rules. A user's class instance is data,
// but a library's instances, classes and functions may all hold commands.
import { type Type, TypeFlags } from 'typescript/sync';
import type { ParamDoc } from '../../jsdoc/doc-comment.js';
import { hasTag } from '../../schema/tags/query.js';
import { findTagRule } from '../../schema/tags/registry.js';
import type { CommandNode, ExportOrigin, GroupNode } from '../../signature/signature.js';
import { LIMITS } from '../../support/limits.js';
import type { Reader } from '../context/reader.js';
import { getAwaitedType, isClassInstance, isModuleType } from '../context/type-queries.js';
import { readValueDoc } from '../docs/doc-comments.js';
import { mergeDocs } from '../docs/merge.js';
import { CHECK_THE_IMPORT, findUnreadFlowAnnotation } from '../types/unresolved.js';
import { CandidateLister, type CommandCandidate, type LazyCandidate } from './candidates.js';
import type { CommandFilter } from './command-filter.js';
import { readFunction } from './function.js';
import { applyLibraryRules, isLibraryFunction } from './library-function.js';

type NodeBase = Pick<CommandNode, 'key' | 'doc' | 'span'> & ExportOrigin;

const PICK_AN_EXPORT = 'name it after the library, as in NAME#export';

export interface TreeOptions {
  /** The call was generated for a module that has no call of its own. */
  isModule: boolean;
  /** That module is a library that was named in place of a file. */
  isLibraryTarget: boolean;
  /** The `@param` tags in the comment before the call. */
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
  /** The ids of the groups' types that are being read, to stop at a cycle. */
  private readonly enclosing: number[] = [];
  /** A library's commands are counted apart, so that they cannot push the user's over the limit. */
  private readonly counts = { own: 0, foreign: 0 };

  constructor(
    private readonly reader: Reader,
    private readonly options: TreeOptions,
  ) {
    this.candidates = new CandidateLister(reader, options.isLibraryTarget);
  }

  /**
   * Returns undefined if the value is not a command.
   * @param isIntended The user listed the value as a command, so it is an error if it cannot be
   * read
   */
  read(
    original: CommandCandidate,
    isIntended: boolean,
    filter?: CommandFilter,
  ): CommandNode | undefined {
    const { key, nodes, errorNode, path, isForeign, isWritten } = original;
    const { reader } = this;
    if (original.type.flags & TypeFlags.Primitive) return undefined;
    const awaited = getAwaitedType(original.type, reader);
    const type = key && awaited.isUnionType() ? awaited.getNonNullableType() : awaited;
    const subject = key ? `'${key}'` : "the thunk's result";
    const doc = mergeDocs(...nodes.map((node) => readValueDoc(node, reader)));
    const base = { key, doc, span: reader.getSpan(errorNode), path, isForeign, isWritten };
    if (key && doc.tags.some(({ name }) => findTagRule(name)?.excludesCommand)) return undefined;

    if (type.flags & TypeFlags.Any) {
      reader.needsWholeProgram = true;
      reader.hasUnresolvedName ||= isIntended;
      if (!isIntended) return undefined;
      const unread = findUnreadFlowAnnotation(nodes, key, reader);
      if (unread) return brokenNode(base, unread.message, unread.fix);
      return brokenNode(base, `cannot resolve the type of ${subject}`, CHECK_THE_IMPORT);
    }
    if (type.isTypeParameter() || original.type.isTypeParameter()) {
      const message = `${subject} is a type parameter, so its parameters are not known here`;
      return brokenNode(base, message, 'call zeroarg where the function is known');
    }
    if (type.isUnionType() && type.getTypes().some((member) => member.getCallSignatures().length)) {
      const fix = 'return one function, or an object of commands';
      return brokenNode(base, `${subject} is one of several functions`, fix, true);
    }
    const candidate = { ...original, type };
    if (isForeign) return this.readLibraryValue(candidate, base, filter);
    if (type.getCallSignatures().length) return this.readCallable(candidate, base);
    return this.isUserGroup(candidate) ? this.readGroup(candidate, base, filter) : undefined;
  }

  private readCallable(candidate: CommandCandidate, base: NodeBase): CommandNode {
    const { reader, options } = this;
    const signatures = candidate.type.getCallSignatures();
    const params = candidate.key ? [] : options.params;
    const node = { ...base, ...readFunction(signatures, candidate, params, reader) };
    const usesLibraryRules =
      options.isLibraryTarget || isLibraryFunction(signatures, candidate, reader);
    return usesLibraryRules ? applyLibraryRules(node, signatures, reader) : node;
  }

  private isUserGroup({ key, type }: CommandCandidate): boolean {
    const isObject = (type.isObjectType() || type.isIntersectionType()) && !type.isTupleType();
    // The thunk's own result is a group even if it is a class instance.
    const isData = key ? this.isDataMember(type) : this.reader.checker.isArrayType(type);
    return isObject && !isData && !type.getConstructSignatures().length;
  }

  /** A member that is a class instance, or that has a library's object type, holds no commands. */
  private isDataMember(type: Type): boolean {
    const symbol = type.getSymbol();
    if (isClassInstance(symbol, this.reader)) return true;
    return (
      !!symbol && !isModuleType(type) && !type.isMappedType() && this.reader.isFromLibrary(symbol)
    );
  }

  /** A library's function that has subcommands becomes the default command of their group. */
  private readLibraryValue(
    candidate: CommandCandidate,
    base: NodeBase,
    filter?: CommandFilter,
  ): CommandNode | undefined {
    const { key, type, isLeaf } = candidate;
    const isCallable = type.getCallSignatures().length > 0;
    const mayHaveMembers =
      !isLeaf && !key.startsWith('_') && this.candidates.mayHaveSubcommands(type);
    // Counting is slow, so it comes last. A function counts itself, and must hold at least one
    // more.
    const isGroup =
      mayHaveMembers &&
      (!key || !!filter?.selects(key) || this.candidates.countFunctions(type) > Number(isCallable));
    const group = isGroup ? this.readLibraryGroup(candidate, base, filter) : undefined;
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
    filter?: CommandFilter,
  ): CommandNode | undefined {
    const { key, type } = candidate;
    if (this.enclosing.includes(type.id)) return undefined;
    if (type.getCallSignatures().length) return this.readGroup(candidate, base, filter);
    // A group that the line does not mention is only listed, unless the line may name it by an
    // alias.
    const hasAlias = hasTag(base.doc, 'alias');
    if (key && key !== 'default' && filter && !filter.mentions(key) && !hasAlias) {
      filter.markSkipped(key);
      return { ...this.createGroup(candidate, base, []), isPartial: true };
    }
    const isTooLarge =
      !!key &&
      !filter &&
      this.counts.foreign + this.candidates.countFunctions(type) > LIMITS.commands;
    if (isTooLarge) {
      const message = `with it there would be more than ${LIMITS.commands} commands`;
      return brokenNode(base, message, PICK_AN_EXPORT);
    }
    return this.readGroup(candidate, base, filter);
  }

  private createGroup(
    { key, type }: CommandCandidate,
    base: NodeBase,
    members: CommandNode[],
  ): GroupNode {
    const { reader } = this;
    const declarations = reader.getDeclarations(type.getSymbol());
    const doc = mergeDocs(base.doc, ...declarations.map((node) => readValueDoc(node, reader)));
    const isModule = isModuleType(type) || (this.options.isModule && !key);
    return { ...base, doc, kind: 'group', members, isModule, untyped: [] };
  }

  private readGroup(
    candidate: CommandCandidate,
    base: NodeBase,
    filter?: CommandFilter,
  ): CommandNode | undefined {
    const { type } = candidate;
    if (this.enclosing.includes(type.id)) return undefined;
    if (this.enclosing.length >= LIMITS.depth)
      return brokenNode(base, `commands are nested more than ${LIMITS.depth} deep`, 'flatten them');

    const empty = this.createGroup(candidate, base, []);
    const listed = this.candidates.list(candidate);
    this.enclosing.push(type.id);
    const selected = filter && this.readSelected(listed, empty, filter);
    const group = selected || this.readMembers(listed, empty, filter);
    this.enclosing.pop();
    if (!selected && group.isModule) filter?.markAllRead(group.members.map(({ key }) => key));
    if (this.counts.own > LIMITS.commands) {
      const message = `there are more than ${LIMITS.commands} commands`;
      return brokenNode(base, message, 'return an object that holds only the commands');
    }
    return group.members.length ? group : undefined;
  }

  /** Reads only the members that the line selects. Undefined if it may reach other members too. */
  private readSelected(
    listed: LazyCandidate[],
    empty: GroupNode,
    filter: CommandFilter,
  ): GroupNode | undefined {
    const selected = listed.filter(({ key }) => filter.selects(key));
    // Commands that the user listed by hand are all checked, whichever of them is run.
    if (!empty.isModule && selected.some(({ read }) => read()?.isWritten)) return undefined;
    const group = this.readMembers(selected, empty, filter);
    if (!group.members.length) return undefined;
    filter.markSelectedOnly();
    // The user's default command is needed too: it gets the word if the selected member is not
    // usable.
    const defaultCommand = listed.filter(
      ({ key, read }) => key === 'default' && !read()?.isForeign,
    );
    return { ...this.readMembers(defaultCommand, group, filter), isPartial: true };
  }

  private readMembers(
    listed: LazyCandidate[],
    group: GroupNode,
    filter?: CommandFilter,
  ): GroupNode {
    const members = [...group.members];
    const untyped = [...group.untyped];
    for (const { key, read } of listed) {
      const candidate = read();
      if (!candidate) continue;
      const owner = candidate.isForeign ? 'foreign' : 'own';
      const isOverLimit = this.counts[owner] > LIMITS.commands;
      if (isOverLimit && !candidate.isForeign) break;
      const isListedByUser = !group.isModule && !this.options.isModule && candidate.isWritten;
      const member = isOverLimit
        ? this.reportBeyondLimit(candidate)
        : this.read(candidate, key === 'default' || !!isListedByUser, filter?.enter(key));
      if (member || !candidate.isForeign) this.counts[owner]++;
      if (member) members.push(member);
      else if (candidate.type.flags & TypeFlags.Any) untyped.push(key);
    }
    return { ...group, members, untyped };
  }

  private reportBeyondLimit({
    key,
    type,
    errorNode,
    path,
  }: CommandCandidate): CommandNode | undefined {
    const base = {
      key,
      doc: mergeDocs(),
      span: this.reader.getSpan(errorNode),
      path,
      isForeign: true,
    };
    const message = `there are more than ${LIMITS.commands} commands before it`;
    return this.candidates.countFunctions(type)
      ? brokenNode(base, message, PICK_AN_EXPORT)
      : undefined;
  }
}
