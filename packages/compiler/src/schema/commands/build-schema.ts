// Turns a signature into a schema: the tree of commands, and its root.
import { type Command, type Schema, SCHEMA_VERSION } from '@zeroarg/runtime';
import type { CommandNode, Doc, Field, Signature } from '../../signature/signature.js';
import { isOptionsObject } from '../planning/arrangement.js';
import { warnOfCommandDoc, warnOfSharedVariables, warnOfUnknownCode } from './warnings.js';
import { offerParameters } from '../parameters/extras.js';
import type { DiagnosticCollector } from '../support/diagnostics.js';
import { deprecationNotes } from '../help/labels.js';
import { withoutScripts } from './library-docs.js';
import { buildMembers, warnOfUnfitExports } from './subcommands.js';
import { namesIn } from '../support/names.js';
import { buildSignatures } from './overloads.js';
import type { ParamDeclaration } from '../parameters/create-param.js';
import type { Parameters } from '../parameters/build-parameters.js';
import { exampleText, plainText } from '../support/plain-text.js';
import { describedBy, tagTexts } from '../tags/apply.js';
import { usageOf } from '../help/usage.js';

export interface ProgramIdentity {
  name: string;
  programVersion?: string;
}

/** What holds for every command of a program. */
interface Shared {
  globals: ParamDeclaration[];
  envPrefix: string | undefined;
}

export function buildSchema(
  { root, globals, envPrefix }: Signature,
  identity: ProgramIdentity,
  classic: boolean,
  findings: DiagnosticCollector,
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
  if (root.path) command.keys = [...root.path, ...(command.keys ?? [])];
  warnOfUnfitExports(root.span, findings);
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

function buildGlobals(fields: Field[], findings: DiagnosticCollector): Parameters {
  const wrong = fields.find(
    (field, index) =>
      index > 0 ||
      tagTexts(field.doc, 'json').length ||
      !(isOptionsObject(field) || field.type().some(({ kind }) => kind === 'broken')),
  );
  if (!wrong) return offerParameters(fields, [], findings);
  const typeIt = wrong.type().some(({ kind }) => kind === 'untyped')
    ? `; for global options, type it in the call: zeroarg(/** @param {Options} ${wrong.name} */ (${wrong.name}) => …)`
    : '';
  findings.error(
    wrong.span,
    `'${wrong.name}' is a parameter of the thunk, which takes only one object of global options`,
    `to make this function the program, wrap it: zeroarg(() => yourFunction)${typeIt}`,
  );
  return { declared: [] };
}

function documented(doc: Doc, params: ParamDeclaration[]): Partial<Command> {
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
  findings: DiagnosticCollector,
): Command {
  const { globals, envPrefix } = shared;
  warnOfCommandDoc(node, findings);
  if (node.kind === 'broken') {
    findings.error(node.span, node.message, node.fix, node.unsupported);
    return { name, usage: '' };
  }
  if (node.kind === 'function') {
    if (node.warning) findings.warn(node.span, node.warning.message, node.warning.fix);
    const { declared, doc, ...parts } = buildSignatures(node, globals, findings);
    if (node.isCodeUnknown) warnOfUnknownCode(node.span, declared, findings);
    warnOfSharedVariables([...globals, ...declared], envPrefix, findings);
    return {
      name,
      ...documented(node.library ? withoutScripts(doc) : doc, declared),
      ...parts,
      ...(node.isForeign && node.path && { exported: true }),
      ...(node.library?.mayGiveInstance && { showsInstances: true }),
    };
  }

  const build = (member: CommandNode, word: string, own: DiagnosticCollector): Command =>
    buildCommand(member, word, shared, own);
  const { commands: others, fallback, unfit } = buildMembers(node, build, findings);
  // A lone default export's alias is that of the module that holds it.
  const isNamed = !node.isForeign && (others.length > 0 || (!node.isModule && !node.key));
  const commands = [...(fallback && isNamed ? underItsAliases(fallback) : []), ...others];
  const own = {
    ...documented(node.isForeign ? withoutScripts(node.doc) : node.doc, []),
    ...(unfit.length && { unfit }),
  };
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
