// Decides which members of a group become subcommands, and under which names.
import type { Command } from '@zeroarg/runtime';
import type { CommandNode, GroupNode, Span, Tag } from '../../signature/signature.js';
import { DiagnosticCollector, listNames, type SpanDiagnostic } from '../support/diagnostics.js';
import { isSpellable, kebabCase, parseNames } from '../support/names.js';
import { getTagTexts } from '../tags/query.js';

export interface Subcommands {
  commands: Command[];
  /** The member named `default`, which runs when no subcommand is named. */
  defaultCommand?: Command;
  /** The names of members that were left out. Typing such a name is an error, not an argument. */
  unfit: string[];
}

interface BuiltMember {
  node: CommandNode;
  command: Command;
  diagnostics: DiagnosticCollector;
  /** The error because of which the member is left out. */
  blocker?: SpanDiagnostic;
}

type CommandBuilder = (
  node: CommandNode,
  name: string,
  diagnostics: DiagnosticCollector,
) => Command;

export function isDefaultMember({ key }: CommandNode): boolean {
  return key === 'default';
}

export function buildSubcommands(
  group: GroupNode,
  build: CommandBuilder,
  diagnostics: DiagnosticCollector,
): Subcommands {
  const built = withoutTakenAliases(group.members).map((node) => buildMember(node, group, build));
  separateLibraryNames(built);
  // Members are left out only if a command remains. Otherwise their errors are reported.
  const mayLeaveOut = hasUsableCommand(group, built);
  for (const member of built) {
    const { node, command, blocker } = member;
    if (blocker && mayLeaveOut) leaveOut(member, blocker, diagnostics);
    else diagnostics.merge(member.diagnostics, isDefaultMember(node) ? '' : command.name);
  }
  const kept = built.filter(({ blocker }) => !blocker || !mayLeaveOut);
  checkNames(kept, diagnostics);
  for (const key of group.untyped) {
    const reason = "its type is 'any', so it may not be a function";
    diagnostics.leftOut.push({ name: kebabCase(key), reason });
  }

  const defaultMember = kept.find(({ node }) => isDefaultMember(node));
  const commands = kept.filter((member) => member !== defaultMember).map(({ command }) => command);
  const inUse = new Set(commands.flatMap(({ name, aliases = [] }) => [name, ...aliases]));
  const unfit = listUnfitNames(group, built, defaultMember).filter((name) => !inUse.has(name));
  return { commands, defaultCommand: defaultMember?.command, unfit };
}

/**
 * Gives one warning for all of a library's skipped exports, because the author chose none of them.
 */
export function warnAboutSkippedExports(span: Span, diagnostics: DiagnosticCollector): void {
  const { list, skippedExports } = diagnostics;
  if (!skippedExports.length) return;
  list.push({
    severity: 'warning',
    span,
    message: `some of the library's exports are left out of the commands: ${listNames(skippedExports)}`,
    fix: '`zeroarg schema` gives the reason for each, under leftOut',
    isAboutLibrary: true,
  });
}

function buildMember(node: CommandNode, group: GroupNode, build: CommandBuilder): BuiltMember {
  const diagnostics = new DiagnosticCollector();
  const command = build(node, kebabCase(node.key), diagnostics);
  command.keys = [...(node.path ?? [node.key]), ...(command.keys ?? [])];
  if (node.isForeign && node.key.startsWith('_')) command.hidden = true;
  return { node, command, diagnostics, blocker: findBlocker(node, group, diagnostics.errors) };
}

/**
 * Nothing in a library was written to be a command, so any error leaves its export out. The
 * author's module may export helpers too, so an export that cannot be called is left out.
 */
function findBlocker(
  node: CommandNode,
  group: GroupNode,
  errors: SpanDiagnostic[],
): SpanDiagnostic | undefined {
  if (node.isForeign && (group.isModule || !node.isWritten)) return errors[0];
  const mayBeHelper = group.isModule && !isDefaultMember(node);
  return mayBeHelper ? errors.find(({ unsupported }) => unsupported) : undefined;
}

function hasUsableCommand(group: GroupNode, built: BuiltMember[]): boolean {
  // A function with properties is a group, in which the function itself has an empty path. If the
  // function cannot be called, its properties alone do not make it a command.
  const isUncallableFunction =
    !!group.key && built.some(({ node, blocker }) => blocker && node.path?.length === 0);
  return !isUncallableFunction && (!!group.isPartial || built.some(({ blocker }) => !blocker));
}

/**
 * If there is a default command, the name of a left-out member is simply an argument to it. The
 * exception is a library's default export, which must not take the name of another library export.
 */
function listUnfitNames(
  group: GroupNode,
  built: BuiltMember[],
  defaultMember: BuiltMember | undefined,
): string[] {
  const blocked = built.filter(({ blocker }) => blocker);
  if (!defaultMember)
    return [...blocked.map(({ command }) => command.name), ...group.untyped.map(kebabCase)];
  if (!defaultMember.node.isForeign) return [];
  return blocked.filter(({ node }) => node.isForeign).map(({ command }) => command.name);
}

function readAliases(tags: Tag[]): string[] {
  return getTagTexts({ tags }, 'alias').flatMap(parseNames);
}

/**
 * Drops an `@alias` from a wrapped function or a library if the name is taken or cannot be typed.
 */
function withoutTakenAliases(members: CommandNode[]): CommandNode[] {
  const mayDrop = (tag: Tag, node: CommandNode): boolean =>
    !!(tag.isBorrowed ?? tag.isFromLibrary ?? (node.isForeign && !node.isWritten));
  const taken = new Set(
    members.flatMap((node) => [
      kebabCase(node.key),
      ...readAliases(node.doc.tags.filter((tag) => !mayDrop(tag, node))),
    ]),
  );
  const isFree = (name: string): boolean => !taken.has(name) && isSpellable(name);
  return members.map((node) => {
    const tags = node.doc.tags.filter(
      (tag) => !mayDrop(tag, node) || readAliases([tag]).every(isFree),
    );
    for (const name of readAliases(tags)) taken.add(name);
    return { ...node, doc: { ...node.doc, tags } };
  });
}

/**
 * If a library exports both `Parser` and `parser`, `parser` gets the name and `Parser` keeps its
 * key.
 */
function separateLibraryNames(built: BuiltMember[]): void {
  // The author's members choose first, then a library's lower-case exports, then the capitalized.
  const rank = ({ node }: BuiltMember): number =>
    node.isForeign ? 1 + Number(/^\p{Lu}/u.test(node.key)) : 0;
  const usable = built.filter(({ blocker }) => !blocker).toSorted((a, b) => rank(a) - rank(b));
  const owners = new Map<string, string>();
  for (const member of usable) {
    const { node, command } = member;
    const owner = owners.get(command.name);
    if (node.isForeign && (owner || !isSpellable(command.name))) {
      if (isSpellable(node.key) && !owners.has(node.key)) command.name = node.key;
      else {
        const message = owner ? `'${owner}' has the same name` : 'its name cannot be typed';
        const fix = 'export it under another name';
        member.blocker = { severity: 'error', span: node.span, message, fix };
      }
    }
    if (!member.blocker) owners.set(command.name, node.key);
  }
}

function checkNames(members: BuiltMember[], diagnostics: DiagnosticCollector): void {
  const owners = new Map<string, string>();
  for (const { node, command } of members) {
    for (const name of new Set([command.name, ...(command.aliases ?? [])])) {
      const owner = owners.get(name);
      if (owner) {
        const message = `'${node.key}' and '${owner}' are both the command '${name}'`;
        diagnostics.error(node.span, message, 'rename one of them');
      }
      if (!isSpellable(name)) {
        const fix = "use a name with no space, no '=' and no dash in front";
        diagnostics.error(node.span, `'${name}' cannot be typed as a command`, fix);
      }
      owners.set(name, node.key);
    }
  }
}

function leaveOut(
  { node, command }: BuiltMember,
  { span, message, fix }: SpanDiagnostic,
  diagnostics: DiagnosticCollector,
): void {
  diagnostics.leftOut.push({ name: command.name, reason: message });
  if (node.isForeign && !node.isWritten) {
    diagnostics.skippedExports.push(command.name);
    return;
  }
  diagnostics.list.push({
    severity: 'warning',
    span,
    message: `'${node.key}' is left out of the commands: ${message}`,
    fix: `${fix}; to leave it out with no warning, tag it @ignore`,
    isAboutLibrary: node.isForeign,
  });
}
