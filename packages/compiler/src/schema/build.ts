// Turns a signature into a schema: the tree of commands, and its root.
import { type Command, type Schema, SCHEMA_VERSION } from '@zeroarg/runtime';
import type { CommandNode, Doc, Field, Signature, Tag } from '../signature.js';
import { isOptionsObject } from './arrangement.js';
import { warnOfCommandDoc, warnOfSharedVariables, warnOfUnknownCode } from './doubts.js';
import { offerParameters } from './extras.js';
import { Findings } from './findings.js';
import { deprecationNotes } from './labels.js';
import { isSpellable, kebabCase, namesIn } from './names.js';
import { buildSignatures } from './overloads.js';
import type { Declared } from './param.js';
import type { Parameters } from './parameters.js';
import { exampleText, plainText } from './plain-text.js';
import { describedBy, tagTexts } from './tags.js';
import { usageOf } from './usage.js';

export interface Identity {
  name: string;
  programVersion?: string;
}

/** What holds for every command of a program. */
interface Shared {
  globals: Declared[];
  envPrefix: string | undefined;
}

type Group = Extract<CommandNode, { kind: 'group' }>;

export function buildSchema(
  { root, globals, envPrefix }: Signature,
  identity: Identity,
  classic: boolean,
  findings: Findings,
): Schema {
  const shared = buildGlobals(globals, findings);
  const standsBeforeCommands =
    root.kind === 'group' && root.members.some(({ key }) => key !== 'default');
  const command = buildCommand(
    root,
    identity.name,
    { globals: shared.declared.map((each) => ({ ...each, standsBeforeCommands })), envPrefix },
    findings,
  );
  delete command.aliases;
  return {
    version: SCHEMA_VERSION,
    ...identity,
    ...command,
    ...(shared.options && { globals: shared.options }),
    ...(shared.signals && { globalSignals: shared.signals }),
    ...(classic && { classic }),
    ...(findings.leftOut.length && { leftOut: findings.leftOut }),
  };
}

function buildGlobals(fields: Field[], findings: Findings): Parameters {
  const wrong = fields.find(
    (field, index) =>
      index > 0 ||
      tagTexts(field.doc, 'json').length ||
      !(isOptionsObject(field) || field.type().some(({ kind }) => kind === 'broken')),
  );
  if (!wrong) return offerParameters(fields, [], findings);
  findings.error(
    wrong.place,
    `'${wrong.name}' is a parameter of the thunk, which takes only one object of global options`,
    'to make this function the program, wrap it: zeroarg(() => yourFunction)',
  );
  return { declared: [] };
}

function documented(doc: Doc, params: Declared[]): Partial<Command> {
  const docs = [doc, ...params.filter(({ field }) => !field.library).map(({ field }) => field.doc)];
  const examples = docs
    .flatMap((each) => each.tags.filter(({ name }) => name === 'example'))
    .map(({ text }) => exampleText(text))
    .filter(Boolean);
  const aliases = tagTexts(doc, 'alias').flatMap(namesIn);
  const epilog = plainText(tagTexts(doc, 'epilog').join('\n\n'));
  const described = describedBy(doc);
  const notes = deprecationNotes(described);
  const gap = examples.some((each) => each.includes('\n')) ? '\n\n' : '\n';
  return {
    ...described,
    ...(notes.length && { notes }),
    ...(aliases.length && { aliases }),
    ...(epilog && { epilog }),
    ...(examples.length && { examples: examples.join(gap) }),
  };
}

function buildCommand(
  node: CommandNode,
  name: string,
  shared: Shared,
  findings: Findings,
): Command {
  const { globals, envPrefix } = shared;
  warnOfCommandDoc(node, findings);
  if (node.kind === 'broken') {
    findings.error(node.place, node.message, node.fix, node.unsupported);
    return { name, usage: '' };
  }
  if (node.kind === 'function') {
    if (node.warning) findings.warn(node.place, node.warning.message, node.warning.fix);
    const { declared, doc, ...parts } = buildSignatures(node, globals, findings);
    if (node.isCodeUnknown) warnOfUnknownCode(node.place, declared, findings);
    warnOfSharedVariables([...globals, ...declared], envPrefix, findings);
    return {
      name,
      ...documented(doc, declared),
      ...parts,
    };
  }

  const members = buildMembers(node, shared, findings);
  for (const key of node.untyped)
    findings.leftOut.push({
      name: kebabCase(key),
      reason: "its type is 'any', so it may be no function",
    });
  const fallback = members.find(({ keys }) => keys?.[0] === 'default');
  const others = members.filter((member) => member !== fallback);
  // A lone default export's alias is that of the module that holds it.
  const isNamed = others.length > 0 || (!node.isModule && !node.key);
  const commands = [...(fallback && isNamed ? underItsAliases(fallback) : []), ...others];
  const own = documented(node.doc, []);
  if (fallback && !commands.length)
    return { ...own, ...fallback, ...(!node.isModule && own), ...aliasesOf(own, fallback), name };
  const usage = `${usageOf({ declared: [] }, globals)} <command>`.trim();
  return { name, ...own, usage, commands, ...(fallback && { fallback }) };
}

/** A default command with an `@alias` is also a command of that name. */
function underItsAliases({
  aliases: [name, ...aliases] = [],
  notes = [],
  ...command
}: Command): Command[] {
  return name
    ? [{ ...command, name, notes: [...notes, 'default'], ...(aliases.length && { aliases }) }]
    : [];
}

function aliasesOf(...commands: Partial<Command>[]): Partial<Command> {
  const aliases = [...new Set(commands.flatMap((command) => command.aliases ?? []))];
  return aliases.length ? { aliases } : {};
}

/** A wrapper does not get the alias of a function that is a command beside it. */
function withoutTakenAliases(members: CommandNode[]): CommandNode[] {
  const aliasesIn = (tags: Tag[]): string[] =>
    tagTexts({ text: '', tags }, 'alias').flatMap(namesIn);
  const taken = new Set(
    members.flatMap(({ key, doc }) => [
      kebabCase(key),
      ...aliasesIn(doc.tags.filter((tag) => !tag.isBorrowed)),
    ]),
  );
  return members.map((node) => {
    const tags = node.doc.tags.filter(
      (tag) => !tag.isBorrowed || !aliasesIn([tag]).some((name) => taken.has(name)),
    );
    for (const name of aliasesIn(tags)) taken.add(name);
    return { ...node, doc: { ...node.doc, tags } };
  });
}

function buildMembers(group: Group, shared: Shared, findings: Findings): Command[] {
  const built = withoutTakenAliases(group.members).map((node) => {
    const own = new Findings();
    const command = buildCommand(node, kebabCase(node.key), shared, own);
    command.keys = [node.key, ...(command.keys ?? [])];
    const errors = own.list.filter(({ severity }) => severity === 'error');
    // A library exports more than commands.
    const obstacle =
      group.isModule && node.key !== 'default' && errors.find(({ unsupported }) => unsupported);
    return { node, command, own, obstacle };
  });
  const owners = new Map<string, string>();
  const hasCommand = built.some(({ obstacle }) => !obstacle);
  return built.flatMap(({ node, command, own, obstacle }) => {
    if (obstacle && hasCommand) {
      findings.leftOut.push({ name: command.name, reason: obstacle.message });
      findings.warn(
        obstacle.place,
        `'${node.key}' is left out of the commands: ${obstacle.message}`,
        `${obstacle.fix}; to leave it out with no warning, tag it @ignore`,
      );
      return [];
    }
    findings.adopt(own, node.key === 'default' ? '' : command.name);
    for (const name of new Set([command.name, ...(command.aliases ?? [])])) {
      const owner = owners.get(name);
      if (owner)
        findings.error(
          node.place,
          `'${node.key}' and '${owner}' are both the command '${name}'`,
          'rename one of them',
        );
      if (!isSpellable(name))
        findings.error(
          node.place,
          `'${name}' cannot be typed as a command`,
          "use a name with no space, no '=' and no dash in front",
        );
      owners.set(name, node.key);
    }
    return command;
  });
}
