// Decides which members of a group are commands, and under which names.
import type { Command } from '@zeroarg/runtime';
import type { CommandNode, GroupNode, Span, Tag } from '../../signature/signature.js';
import { type SpanDiagnostic, DiagnosticCollector } from '../support/diagnostics.js';
import { firstFew, isSpellable, kebabCase, namesIn } from '../support/names.js';
import { tagTexts } from '../tags/apply.js';

interface Built {
  node: CommandNode;
  command: Command;
  own: DiagnosticCollector;
  /** Why it is left out. */
  obstacle?: SpanDiagnostic;
}

export interface Members {
  commands: Command[];
  fallback?: Command;
  /** The names that are left out, and that no default command may take for its own word. */
  unfit: string[];
}

function aliasesIn(tags: Tag[]): string[] {
  return tagTexts({ text: '', tags }, 'alias').flatMap(namesIn);
}

/** An alias that was written for a wrapped function, or in a library, yields to any other name. */
function withoutTakenAliases(members: CommandNode[]): CommandNode[] {
  const yields = (tag: Tag, node: CommandNode): boolean =>
    !!(tag.isBorrowed ?? tag.isFromLibrary ?? (node.isForeign && !node.isWritten));
  const taken = new Set(
    members.flatMap((node) => [
      kebabCase(node.key),
      ...aliasesIn(node.doc.tags.filter((tag) => !yields(tag, node))),
    ]),
  );
  const isFree = (name: string): boolean => !taken.has(name) && isSpellable(name);
  return members.map((node) => {
    const tags = node.doc.tags.filter(
      (tag) => !yields(tag, node) || aliasesIn([tag]).every(isFree),
    );
    for (const name of aliasesIn(tags)) taken.add(name);
    return { ...node, doc: { ...node.doc, tags } };
  });
}

/** A module exports more than commands, and nothing in a library was written to be one. */
function obstacleOf(
  node: CommandNode,
  group: GroupNode,
  { errors }: DiagnosticCollector,
): SpanDiagnostic | undefined {
  if (node.isForeign && (group.isModule || !node.isWritten)) return errors[0];
  const mayStay = group.isModule && node.key !== 'default';
  return mayStay ? errors.find(({ unsupported }) => unsupported) : undefined;
}

/** Of a library's `Parser` and `parser`, the second gets the name, and the first keeps its capital. */
function settleForeignNames(built: Built[]): void {
  const rank = ({ node }: Built): number =>
    node.isForeign ? 1 + Number(/^\p{Lu}/u.test(node.key)) : 0;
  const owners = new Map<string, string>();
  for (const each of built
    .filter(({ obstacle }) => !obstacle)
    .toSorted((a, b) => rank(a) - rank(b))) {
    const { node, command } = each;
    const owner = owners.get(command.name);
    if (node.isForeign && (owner || !isSpellable(command.name))) {
      if (isSpellable(node.key) && !owners.has(node.key)) command.name = node.key;
      else {
        const message = owner ? `'${owner}' has the same name` : 'its name cannot be typed';
        const fix = 'export it under another name';
        each.obstacle = { severity: 'error', span: node.span, message, fix };
      }
    }
    if (!each.obstacle) owners.set(command.name, node.key);
  }
}

function checkNames(kept: Built[], findings: DiagnosticCollector): void {
  const owners = new Map<string, string>();
  for (const { node, command } of kept) {
    for (const name of new Set([command.name, ...(command.aliases ?? [])])) {
      const owner = owners.get(name);
      if (owner)
        findings.error(
          node.span,
          `'${node.key}' and '${owner}' are both the command '${name}'`,
          'rename one of them',
        );
      if (!isSpellable(name))
        findings.error(
          node.span,
          `'${name}' cannot be typed as a command`,
          "use a name with no space, no '=' and no dash in front",
        );
      owners.set(name, node.key);
    }
  }
}

function leaveOut(
  { node, command }: Built,
  { span: place, message, fix }: SpanDiagnostic,
  to: DiagnosticCollector,
): void {
  to.leftOut.push({ name: command.name, reason: message });
  if (node.isForeign && !node.isWritten) return void to.unfitExports.push(command.name);
  to.list.push({
    severity: 'warning',
    span: place,
    message: `'${node.key}' is left out of the commands: ${message}`,
    fix: `${fix}; to leave it out with no warning, tag it @ignore`,
    isAboutLibrary: node.isForeign,
  });
}

/** One warning for all, since the author chose none of them. */
export function warnOfUnfitExports(place: Span, { list, unfitExports }: DiagnosticCollector): void {
  if (!unfitExports.length) return;
  const names = firstFew(unfitExports);
  list.push({
    severity: 'warning',
    span: place,
    message: `some of the library's exports are left out of the commands: ${names}`,
    fix: '`zeroarg schema` gives the reason for each, under leftOut',
    isAboutLibrary: true,
  });
}

export function buildMembers(
  group: GroupNode,
  build: (node: CommandNode, name: string, findings: DiagnosticCollector) => Command,
  findings: DiagnosticCollector,
): Members {
  const built = withoutTakenAliases(group.members).map((node): Built => {
    const own = new DiagnosticCollector();
    const command = build(node, kebabCase(node.key), own);
    command.keys = [...(node.path ?? [node.key]), ...(command.keys ?? [])];
    if (node.isForeign && node.key.startsWith('_')) command.hidden = true;
    return { node, command, own, obstacle: obstacleOf(node, group, own) };
  });
  settleForeignNames(built);
  // A function's members do not make a command of one that cannot be called.
  const isUncallable =
    !!group.key && built.some(({ node, obstacle }) => obstacle && node.path?.length === 0);
  const hasCommand =
    !isUncallable && (!!group.isPartial || built.some(({ obstacle }) => !obstacle));
  const kept = built.filter(({ obstacle }) => !obstacle || !hasCommand);
  for (const each of built) {
    const { node, command, own, obstacle } = each;
    if (obstacle && hasCommand) leaveOut(each, obstacle, findings);
    else findings.adopt(own, node.key === 'default' ? '' : command.name);
  }
  checkNames(kept, findings);
  for (const key of group.untyped)
    findings.leftOut.push({
      name: kebabCase(key),
      reason: "its type is 'any', so it may be no function",
    });

  const fallback = kept.find(({ node }) => node.key === 'default');
  const commands = kept.filter((each) => each !== fallback).map(({ command }) => command);
  const names = new Set(commands.flatMap(({ name, aliases = [] }) => [name, ...aliases]));
  const unfit = built
    .filter(
      ({ obstacle, node }) =>
        obstacle && (!fallback || (node.isForeign && fallback.node.isForeign)),
    )
    .map(({ command }) => command.name)
    .concat(fallback ? [] : group.untyped.map(kebabCase))
    .filter((name) => !names.has(name));
  return { commands, fallback: fallback?.command, unfit };
}
