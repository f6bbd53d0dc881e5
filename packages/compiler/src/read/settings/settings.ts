// Reads the second argument of a call.
import { isObjectLiteralExpression, type Node } from 'typescript/ast';
import { findNearMiss } from '../../support/near-miss.js';
import {
  constantValue,
  type Initializer,
  initializerProperty,
  type Span,
  type DiagnosticMessage,
} from '../../signature/signature.js';
import { type CompleteKeys, readCompleteKeys } from './complete-keys.js';
import { evaluate } from '../constants/evaluate.js';
import type { Reader } from '../context/reader.js';
import { getKeyText, getChild, unwrap } from '../../syntax/nodes.js';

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

/** What can be told of a call's settings without running it. */
export interface KnownSettings {
  /** The names of its properties, or nothing where they cannot all be seen. */
  keys: string[] | undefined;
  constants: Record<string, string>;
  /** The settings that make the built-in options, where they are constants. */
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
  // What is not listed is left out of a bundle, so only keys that stand in the call are trusted.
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

/** The `configFiles` setting, where it is a constant. */
export function readConfigFiles(argument: Node | undefined, reader: Reader): string[] | undefined {
  const list = argument && initializerProperty(evaluate(argument, reader), 'configFiles');
  const files = list && constantValue(list)?.value;
  return Array.isArray(files) ? files.map(String) : undefined;
}

/** The keys that are no settings, but were probably meant to be. */
export function findMisspeltSettings(
  argument: Node,
  reader: Reader,
): (DiagnosticMessage & { span: Span })[] {
  const properties = reader.checker.getTypeAtLocation(argument).getProperties();
  return properties.flatMap((property) => {
    const { name, declarations } = property;
    const meant = SETTINGS.includes(name) ? undefined : findNearMiss(name, SETTINGS);
    if (!meant || reader.isFromLibrary(property)) return [];
    return {
      span: reader.getSpan(getChild(reader.resolveNodes(declarations)[0], 'name') ?? argument),
      message: `'${name}' is not a setting, so it does nothing`,
      fix: `write '${meant}'`,
    };
  });
}
