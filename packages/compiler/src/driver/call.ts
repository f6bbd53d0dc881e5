// Compiles one zeroarg call in an open program: reads its signature, and builds its schema.
import type { Schema } from '@zeroarg/runtime';
import { isSpreadElement, type Node } from 'typescript/ast';
import type { FoundCall } from '../find/calls.js';
import { findClassicFunction, readClassic } from '../read/commands/classic.js';
import { CommandFilter, type SchemaCoverage } from '../read/commands/command-filter.js';
import { returnsSyncFunction } from '../read/commands/sync-function.js';
import { type ModuleRequest, readSignature } from '../read/commands/thunk.js';
import type { Reader } from '../read/context/reader.js';
import { TagInheritance } from '../read/context/tag-inheritance.js';
import { readParsers } from '../read/settings/parsers.js';
import {
  findMisspeltSettings,
  type KnownSettings,
  readSettings,
} from '../read/settings/settings.js';
import { buildSchema, type ProgramIdentity } from '../schema/commands/build-schema.js';
import { checkCompleteKeys } from '../schema/inspect/complete-keys.js';
import { selectFeatures, lowestSchemaVersion } from '../schema/inspect/features.js';
import { DiagnosticCollector, type SpanDiagnostic } from '../schema/support/diagnostics.js';
import {
  type CallSyntax,
  mayHaveClassicSchema,
  parsesProcessArgv,
  readCallSyntax,
} from './call-syntax.js';
import { isAwaitedLast } from './awaited-last.js';
import { addValueSources } from './value-sources.js';

export interface Call extends CallSyntax {
  kind: FoundCall['kind'];
  settings: KnownSettings;
  /** The optional features of the runtime that the call needs. */
  features: string[];
  /** Absent if the call already has a schema, or has an error. */
  schema?: Schema;
  /**
   * Set if only the commands for one command line were read. It says which other lines the schema
   * serves.
   */
  scope?: SchemaCoverage;
}

/** What all the calls in one file share. */
export interface CallContext {
  reader: Reader;
  identity: ProgramIdentity;
  /** Set if the file is an entry that was generated for a module with no call of its own. */
  moduleRequest: ModuleRequest | undefined;
  /** The arguments that the program is about to run with, if they are known. */
  words: string[] | undefined;
}

class CallCompiler {
  readonly diagnostics = new DiagnosticCollector();

  constructor(
    private readonly found: FoundCall,
    private readonly context: CallContext,
  ) {}

  compile(): Call {
    const { found, diagnostics } = this;
    const { reader, words } = this.context;
    const { kind, node } = found;
    const [thunk, settingsNode, earlierSchema] = node.arguments;
    const settings = readSettings(settingsNode, reader);
    reader.runsInProcess = kind === 'zeroarg';
    reader.mayHaveBackend = settings.keys?.includes('backend') ?? true;
    const filter = words && parsesProcessArgv(found) ? CommandFilter.forArgv(words) : undefined;

    let schema: Schema | undefined;
    if (!thunk || node.arguments.some(isSpreadElement)) {
      diagnostics.error(
        reader.getSpan(node),
        `${kind} needs its thunk and settings written in the call`,
        `write ${kind}(() => yourFunction)`,
      );
    } else if (!earlierSchema) schema = this.createSchema(thunk, settings, filter);
    if (diagnostics.errors.length) schema = undefined;

    // `mayReturnData` is known only after the signature has been read.
    const facts = {
      mayBeClassic: mayHaveClassicSchema(found),
      kind,
      settings,
      returnsData: reader.mayReturnData,
      isSyncFunction: !!thunk && returnsSyncFunction(thunk, reader),
    };
    return {
      kind,
      ...readCallSyntax(found, reader),
      settings,
      features: selectFeatures(schema, facts),
      schema: schema && { ...schema, version: lowestSchemaVersion(schema, facts) },
      ...(filter && { scope: filter.coverage }),
    };
  }

  private createSchema(
    thunk: Node,
    settings: KnownSettings,
    filter: CommandFilter | undefined,
  ): Schema {
    const { found, diagnostics } = this;
    const { reader, identity, moduleRequest } = this.context;
    const [, settingsNode] = found.node.arguments;
    reader.parsers = readParsers(settingsNode, reader);
    const classic = findClassicFunction(found, reader);
    const signature = classic
      ? readClassic(classic, reader)
      : readSignature(thunk, moduleRequest, filter, reader);
    const { envPrefix } = settings.constants;
    const built = buildSchema(
      { ...signature, envPrefix },
      identity,
      { classic: !!classic, runsInProcess: reader.runsInProcess },
      diagnostics,
    );
    const schema = addValueSources(built, found, reader, diagnostics);
    checkCompleteKeys(settings.complete?.keys ?? [], schema, diagnostics);
    const misspelt = settingsNode ? findMisspeltSettings(settingsNode, reader) : [];
    for (const { span, message, fix } of misspelt) diagnostics.warn(span, message, fix);
    const awaitedLast = found.kind === 'zeroarg' && isAwaitedLast(found.node);
    return awaitedLast ? { ...schema, awaitedLast } : schema;
  }
}

/** Compiles the call again while a tag that a redeclared property inherits may cause its errors. */
function compileWithUsableTags(
  found: FoundCall,
  context: CallContext,
): { call: Call; diagnostics: DiagnosticCollector } {
  const inheritance = new TagInheritance();
  context.reader.inheritance = inheritance;
  const warnings = new DiagnosticCollector();
  for (;;) {
    const compiler = new CallCompiler(found, context);
    const call = compiler.compile();
    const { diagnostics } = compiler;
    const [error] = diagnostics.errors;
    const blamed = diagnostics.errors.flatMap(({ tags = [] }) => tags);
    const withheld = error ? inheritance.withholdSuspects(blamed) : [];
    if (!error) diagnostics.merge(warnings);
    if (!error || !withheld.length) return { call, diagnostics };
    for (const { name, span, isFromLibrary } of withheld) {
      warnings.warn(
        (isFromLibrary ? undefined : span) ?? error.span,
        `a redeclared property does not inherit @${name}, because ${error.message}`,
        'write the tags that it needs on the property itself, and Omit it from the base type',
      );
    }
  }
}

export function compileCall(
  found: FoundCall,
  context: CallContext,
): { call: Call; diagnostics: SpanDiagnostic[] } {
  const { call, diagnostics } = compileWithUsableTags(found, context);
  // Someone who runs one function of a library does not need warnings about the library as a whole.
  const isRelevant = ({ isAboutLibrary }: SpanDiagnostic): boolean =>
    !(isAboutLibrary && context.words);
  return { call, diagnostics: diagnostics.list.filter(isRelevant) };
}
