// Compiles one call, in a program that is open.
import type { Schema } from '@zeroarg/runtime';
import { isSpreadElement, type Node } from 'typescript/ast';
import type { FoundCall } from '../find/calls.js';
import { getProgramName } from '../find/library.js';
import { findClassicFunction, readClassic } from '../read/commands/classic.js';
import { type ModuleRequest, readSignature } from '../read/commands/thunk.js';
import { CommandFilter, type SchemaCoverage } from '../read/commands/command-filter.js';
import { readParsers } from '../read/settings/parsers.js';
import type { Reader } from '../read/context/reader.js';
import {
  type KnownSettings,
  findMisspeltSettings,
  readSettings,
} from '../read/settings/settings.js';
import { returnsSyncFunction } from '../read/commands/sync-function.js';
import { isInlineFunction, getThunkResult, unwrap } from '../syntax/nodes.js';
import { buildSchema, type ProgramIdentity } from '../schema/commands/build-schema.js';
import { checkCompleteKeys } from '../schema/inspect/complete-keys.js';
import { type SpanDiagnostic, DiagnosticCollector } from '../schema/support/diagnostics.js';
import { partsFor, versionOf } from '../schema/inspect/parts.js';
import { addValueSources } from './value-sources.js';

export interface Call {
  kind: FoundCall['kind'];
  /** Offsets in the text, after any byte-order mark. `end` is past the closing parenthesis. */
  start: number;
  end: number;
  /** Where further arguments go: after the last, or after a schema that is there already. */
  insertAt: number;
  argumentCount: number;
  /** Where the thunk starts, and where it ends if it is written in the call. */
  thunk: { start: number; end?: number };
  /** Of an inline function, to tell whether two texts hold the same call. */
  parameterCount: number | undefined;
  settings: KnownSettings;
  /** The optional parts of the runtime that it needs. */
  parts: string[];
  /** Absent where the call already has one, or has an error. */
  schema?: Schema;
  /** Where the schema was read for one command line. */
  scope?: SchemaCoverage;
}

export interface CallOptions {
  /** What the entry that is generated for a module is to offer. */
  moduleRequest?: ModuleRequest;
  /** The command line that the program is about to run with. */
  words?: string[];
}

/** Only a call that is sure to read the process's own words can do with less than all its commands. */
function focusOf(
  { kind, node }: FoundCall,
  { words }: CallOptions,
): CommandFilter | undefined {
  const isSure =
    kind === 'zeroarg' &&
    node.arguments.length === 1 &&
    !/\bargv\b/.test(node.getSourceFile().text);
  return words && isSure ? CommandFilter.forArgv(words) : undefined;
}

function identityFor({ library, pick }: ModuleRequest, ofFile: ProgramIdentity): ProgramIdentity {
  const whole = library
    ? { name: getProgramName(library), ...(library.version && { programVersion: library.version }) }
    : ofFile;
  return { ...whole, name: pick?.at(-1) ?? whole.name };
}

/** @param isModule The call was generated for a module that has none */
export function compileCall(
  found: FoundCall,
  ofFile: ProgramIdentity,
  isModule: boolean,
  options: CallOptions,
  reader: Reader,
): { call: Call; findings: SpanDiagnostic[] } {
  const { kind, node } = found;
  const given = node.arguments;
  const [thunk, settings] = given;
  const place = reader.getSpan(node);
  const findings = new DiagnosticCollector();
  const known = readSettings(settings, reader);
  reader.runsInProcess = kind === 'zeroarg';
  const module = isModule ? (options.moduleRequest ?? {}) : undefined;
  const identity = module ? identityFor(module, ofFile) : ofFile;
  const focus = focusOf(found, options);
  let schema: Schema | undefined;
  if (!thunk || given.some(isSpreadElement)) {
    findings.error(
      place,
      `${kind} needs its thunk and settings written in the call`,
      `write ${kind}(() => yourFunction)`,
    );
  } else if (given.length < 3) {
    reader.parsers = readParsers(settings, reader);
    const classic = findClassicFunction(found, reader);
    const signature = classic
      ? readClassic(classic, reader)
      : readSignature(thunk, module, focus, reader);
    const { envPrefix } = known.constants;
    schema = buildSchema({ ...signature, envPrefix }, identity, !!classic, findings);
    schema = addValueSources(schema, found, reader, findings);
    checkCompleteKeys(known.complete?.keys ?? [], schema, findings);
    for (const each of settings ? findMisspeltSettings(settings, reader) : [])
      findings.warn(each.span, each.message, each.fix);
  }

  const result = thunk && getThunkResult(thunk);
  const parameters = result && isInlineFunction(result) ? result.parameters : undefined;
  const end = place.offset + place.length;
  const [, , earlier] = given;
  const facts = {
    mayBeClassic: !!earlier && /^[^{]|\bclassic\b/.test(earlier.getText()),
    kind,
    settings: known,
    returnsData: reader.mayReturnData,
    isSyncFunction: !!thunk && returnsSyncFunction(thunk, reader),
  };
  schema = findings.errors.length ? undefined : schema;
  const call: Call = {
    kind,
    start: place.offset,
    end,
    insertAt: insertionPoint(found, end, reader),
    argumentCount: given.length,
    thunk: spanOf(unwrap(thunk ?? node), reader),
    parameterCount: parameters?.filter((each) => !/^this\b/.test(each.getText())).length,
    settings: known,
    parts: partsFor(schema, facts),
    schema: schema && { ...schema, version: versionOf(schema, facts) },
    ...(focus && { scope: focus.coverage }),
  };
  const told = findings.list.filter(({ isAboutLibrary }) => !(isAboutLibrary && options.words));
  return { call, findings: told };
}

function spanOf(thunk: Node, reader: Reader): Call['thunk'] {
  const { offset, length } = reader.getSpan(thunk);
  return { start: offset, end: isInlineFunction(thunk) ? offset + length : undefined };
}

function insertionPoint({ node }: FoundCall, end: number, reader: Reader): number {
  const [, , schema] = node.arguments;
  if (schema) {
    const { offset, length } = reader.getSpan(schema);
    return offset + length;
  }
  const { end: after, hasTrailingComma } = node.arguments;
  return hasTrailingComma
    ? reader.sources.getSpan(reader.sources.root, after - 1, after).offset
    : end - 1;
}
