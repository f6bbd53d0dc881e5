// The entry to the schema builder: turns a `Signature` into a `Schema`, one command at a time.
import { type Command, type Schema, SCHEMA_VERSION } from '@zeroarg/runtime';
import type {
  CommandNode,
  Doc,
  Field,
  FunctionNode,
  GroupNode,
  Signature,
} from '../../signature/signature.js';
import { renderNote } from '../help/notes.js';
import { renderParams } from '../help/stored-params.js';
import { renderUsage } from '../help/usage.js';
import type { CommandParams, ParamDeclaration } from '../model/param.js';
import { buildParametersWithExtras } from '../parameters/extras.js';
import { isOptionsObject } from '../planning/arrangement.js';
import type { DiagnosticCollector } from '../support/diagnostics.js';
import { parseNames } from '../support/names.js';
import { exampleText, plainText } from '../support/plain-text.js';
import { findTags, getTagTexts, hasTag, readDescription } from '../tags/query.js';
import { withoutScriptExamples } from './library-docs.js';
import { buildFunction } from './overloads.js';
import { buildSubcommands, isDefaultMember, warnAboutSkippedExports } from './subcommands.js';
import {
  warnAboutCommandDoc,
  warnAboutProcessTags,
  warnAboutSharedVariables,
  warnAboutUnknownCode,
} from './warnings.js';

export interface ProgramIdentity {
  name: string;
  programVersion?: string;
}

/** What all the commands of a program share. */
interface ProgramContext {
  globals: ParamDeclaration[];
  envPrefix: string | undefined;
  /** False under `parser()`. */
  runsInProcess: boolean;
}

export function buildSchema(
  { root, globals: thunkParameters, envPrefix }: Signature,
  identity: ProgramIdentity,
  { classic, runsInProcess }: { classic: boolean; runsInProcess: boolean },
  diagnostics: DiagnosticCollector,
): Schema {
  const globalParams = buildGlobals(thunkParameters, diagnostics);
  const precedesCommands = root.kind === 'group' && !root.members.every(isDefaultMember);
  const globals = globalParams.declarations.map((global) => ({ ...global, precedesCommands }));
  const command = buildCommand(
    root,
    identity.name,
    { globals, envPrefix, runsInProcess },
    diagnostics,
  );
  delete command.aliases;
  if (root.path) command.keys = [...root.path, ...(command.keys ?? [])];
  warnAboutSkippedExports(root.span, diagnostics);
  const { options, signals } = renderParams(globalParams);
  return {
    version: SCHEMA_VERSION,
    ...identity,
    ...command,
    ...(options && { globals: options }),
    ...(signals && { globalSignals: signals }),
    ...(classic && { classic }),
    ...(diagnostics.leftOut.length && { leftOut: diagnostics.leftOut }),
  };
}

function buildGlobals(fields: Field[], diagnostics: DiagnosticCollector): CommandParams {
  const wrong = fields.find((field, index) => index > 0 || !mayBeGlobalOptions(field));
  if (!wrong) return buildParametersWithExtras(fields, [], diagnostics);
  const typingHint = wrong.type().some(({ kind }) => kind === 'untyped')
    ? `; for global options, type it in the call: zeroarg(/** @param {Options} ${wrong.name} */ (${wrong.name}) => …)`
    : '';
  diagnostics.error(
    wrong.span,
    `'${wrong.name}' is a parameter of the thunk, which takes only one object of global options`,
    `to make this function the program, wrap it: zeroarg(() => yourFunction)${typingHint}`,
  );
  return { declarations: [] };
}

/** A type that could not be read passes, so that it gets its own, more helpful error. */
function mayBeGlobalOptions(field: Field): boolean {
  if (hasTag(field.doc, 'json')) return false;
  return isOptionsObject(field) || field.type().some(({ kind }) => kind === 'broken');
}

function buildCommand(
  node: CommandNode,
  name: string,
  program: ProgramContext,
  diagnostics: DiagnosticCollector,
): Command {
  warnAboutCommandDoc(node, diagnostics);
  if (node.kind === 'function') return buildFunctionCommand(node, name, program, diagnostics);
  if (node.kind === 'group') return buildGroupCommand(node, name, program, diagnostics);
  diagnostics.error(node.span, node.message, node.fix, node.unsupported);
  return { name, usage: '' };
}

function buildFunctionCommand(
  node: FunctionNode,
  name: string,
  { globals, envPrefix, runsInProcess }: ProgramContext,
  diagnostics: DiagnosticCollector,
): Command {
  if (node.warning) diagnostics.warn(node.span, node.warning.message, node.warning.fix);
  const { stored, declarations, doc } = buildFunction(node, globals, diagnostics);
  if (node.isCodeUnknown) warnAboutUnknownCode(node.span, declarations, diagnostics);
  if (!runsInProcess) warnAboutProcessTags([...globals, ...declarations], diagnostics);
  warnAboutSharedVariables([...globals, ...declarations], envPrefix, diagnostics);
  return {
    name,
    ...readCommandDoc(node.library ? withoutScriptExamples(doc) : doc, declarations),
    ...stored,
    ...(node.isForeign && node.path && { exported: true }),
    ...(node.library?.mayGiveInstance && { showsInstances: true }),
  };
}

function buildGroupCommand(
  node: GroupNode,
  name: string,
  program: ProgramContext,
  diagnostics: DiagnosticCollector,
): Command {
  const { commands, defaultCommand, unfit } = buildSubcommands(
    node,
    (member, memberName, own) => buildCommand(member, memberName, program, own),
    diagnostics,
  );
  // If a module has only a default export, an `@alias` on that export is the module's own alias.
  const isRootObject = !node.isModule && !node.key;
  const aliasIsSubcommand = !node.isForeign && (commands.length > 0 || isRootObject);
  if (defaultCommand && aliasIsSubcommand) commands.unshift(...listUnderAlias(defaultCommand));
  const own = {
    ...readCommandDoc(node.isForeign ? withoutScriptExamples(node.doc) : node.doc, []),
    ...(unfit.length && { unfit }),
  };
  if (defaultCommand && !commands.length) {
    // The group collapses into its only command. An object's comment overrides the command's, and
    // a module's comment only fills gaps.
    const aliases = [...new Set([...(own.aliases ?? []), ...(defaultCommand.aliases ?? [])])];
    const overrides = node.isModule ? {} : own;
    return { ...own, ...defaultCommand, ...overrides, ...(aliases.length && { aliases }), name };
  }
  const usage = `${renderUsage({ declarations: [] }, program.globals)} <command>`.trim();
  return { name, ...own, usage, commands, ...(defaultCommand && { fallback: defaultCommand }) };
}

/** A default command with an `@alias` is also a subcommand of that name. */
function listUnderAlias({ aliases: all = [], notes = [], ...command }: Command): Command[] {
  const [name, ...aliases] = all;
  if (!name) return [];
  const marked = [...notes, renderNote({ kind: 'default-command' })];
  return [{ ...command, name, notes: marked, ...(aliases.length && { aliases }) }];
}

/** An `@example` on one of the author's own params counts as an example of the command. */
function readCommandDoc(doc: Doc, params: ParamDeclaration[]): Partial<Command> {
  const paramDocs = params.filter(({ field }) => !field.library).map(({ field }) => field.doc);
  const examples = [doc, ...paramDocs]
    .flatMap((each) => findTags(each, 'example'))
    .map(({ text }) => exampleText(text))
    .filter(Boolean);
  const gap = examples.some((example) => example.includes('\n')) ? '\n\n' : '\n';
  const aliases = getTagTexts(doc, 'alias').flatMap(parseNames);
  const epilog = plainText(getTagTexts(doc, 'epilog').join('\n\n'));
  const description = readDescription(doc);
  const reason = description.deprecated;
  return {
    ...description,
    ...(reason !== undefined && { notes: [renderNote({ kind: 'deprecated', reason })] }),
    ...(aliases.length && { aliases }),
    ...(epilog && { epilog }),
    ...(examples.length && { examples: examples.join(gap) }),
  };
}
