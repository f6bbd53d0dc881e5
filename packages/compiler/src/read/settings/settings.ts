// Reads the settings, which are a call's second argument:
// `zeroarg(() => main, { envPrefix: 'APP' })`.
import { isObjectLiteralExpression, type Node } from 'typescript/ast';
import {
  constantValue,
  type DiagnosticMessage,
  type Initializer,
  initializerProperty,
  type Span,
} from '../../signature/signature.js';
import { findNearMiss } from '../../support/near-miss.js';
import { getChild, getKeyText, unwrap } from '../../syntax/nodes.js';
import { evaluate } from '../constants/evaluate.js';
import type { Reader } from '../context/reader.js';
import { type CompleteKeys, readCompleteKeys } from './complete-keys.js';

/** Every setting that the runtime reads. */
const SETTINGS = [
  'name',
  'version',
  'helpFlags',
  'versionFlags',
  'completions',
  'complete',
  'envPrefix',
  'parse',
  'configFiles',
  'configFormats',
  'backend',
  'argv',
  'env',
  'stdin',
  'stdout',
  'stderr',
];

/** What is known about a call's settings at build time. */
export interface KnownSettings {
  /** The keys of the settings object. Undefined if it may have keys that we cannot see. */
  keys: string[] | undefined;
  /** The settings whose values are constant strings. */
  constants: Record<string, string>;
  /** The settings that control the built-in options, if they are constants. */
  builtins: { helpFlags?: string[]; versionFlags?: string[]; completions?: boolean };
  complete?: CompleteKeys;
}

function readBuiltins(settings: Initializer): KnownSettings['builtins'] {
  const [help, version, completions] = ['helpFlags', 'versionFlags', 'completions'].map((key) => {
    const member = initializerProperty(settings, key);
    return member && constantValue(member)?.value;
  });
  return {
    ...(Array.isArray(help) && { helpFlags: help.map(String) }),
    ...(Array.isArray(version) && { versionFlags: version.map(String) }),
    ...(typeof completions === 'boolean' && { completions }),
  };
}

export function readSettings(argument: Node | undefined, reader: Reader): KnownSettings {
  if (!argument) return { keys: [], constants: {}, builtins: {} };
  const settings = evaluate(argument, reader);
  const constants: KnownSettings['constants'] = {};
  for (const [key, member] of settings.kind === 'object' ? settings.members : [])
    if (member.kind === 'scalar' && typeof member.value === 'string') constants[key] = member.value;
  // A bundle omits the code for settings that are not listed, so only an object literal in the call
  // itself is trusted to list them all.
  const literal = unwrap(argument);
  const keys = isObjectLiteralExpression(literal)
    ? literal.properties.map((property) => getKeyText(getChild(property, 'name')))
    : undefined;
  return {
    keys: keys?.every((key) => key !== undefined) ? keys : undefined,
    constants,
    builtins: readBuiltins(settings),
    complete: readCompleteKeys(argument, settings, reader),
  };
}

/** The `configFiles` setting, if it is a constant. */
export function readConfigFiles(argument: Node | undefined, reader: Reader): string[] | undefined {
  const list = argument && initializerProperty(evaluate(argument, reader), 'configFiles');
  const files = list && constantValue(list)?.value;
  return Array.isArray(files) ? files.map(String) : undefined;
}

/** Warns about each key that is not a setting but is spelt almost like one. */
export function findMisspeltSettings(
  argument: Node,
  reader: Reader,
): (DiagnosticMessage & { span: Span })[] {
  const properties = reader.checker.getTypeAtLocation(argument).getProperties();
  return properties.flatMap((property) => {
    const { name, declarations } = property;
    const suggestion = SETTINGS.includes(name) ? undefined : findNearMiss(name, SETTINGS);
    if (!suggestion || reader.isFromLibrary(property)) return [];
    return {
      span: reader.getSpan(getChild(reader.resolveNodes(declarations)[0], 'name') ?? argument),
      message: `'${name}' is not a setting, so it does nothing`,
      fix: `write '${suggestion}'`,
    };
  });
}
