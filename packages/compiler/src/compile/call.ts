// Compiles one call, in a program that is open.
import type { Schema } from '@zeroarg/runtime';
import { isSpreadElement } from 'typescript/ast';
import { type FoundCall, type KnownSettings, readSettings } from '../find/calls.js';
import { classicFunction, readClassic } from '../read/classic.js';
import { readSignature } from '../read/commands.js';
import type { Reader } from '../read/reader.js';
import { isInlineFunction, resultOf } from '../read/syntax.js';
import { buildSchema, type Identity } from '../schema/build.js';
import { type Finding, Findings } from '../schema/findings.js';

export interface Call {
  kind: FoundCall['kind'];
  /** Offsets in the text, after any byte-order mark. `end` is past the closing parenthesis. */
  start: number;
  end: number;
  /** Where further arguments go. */
  insertAt: number;
  argumentCount: number;
  /** Of an inline function, to tell whether two texts hold the same call. */
  parameterCount: number | undefined;
  settings: KnownSettings;
  /** It may have more than a scalar to print. */
  returnsData: boolean;
  /** Absent where the call already has one, or has an error. */
  schema?: Schema;
}

/** @param isModule The call was generated for a module that has none */
export function compileCall(
  found: FoundCall,
  identity: Identity,
  isModule: boolean,
  reader: Reader,
): { call: Call; findings: Finding[] } {
  const { kind, node } = found;
  const given = node.arguments;
  const [thunk, settings] = given;
  const place = reader.placeOf(node);
  const findings = new Findings();
  let schema: Schema | undefined;
  if (!thunk || given.some(isSpreadElement)) {
    findings.error(
      place,
      `${kind} needs its thunk and settings written in the call`,
      `write ${kind}(() => yourFunction)`,
    );
  } else if (given.length < 3) {
    const classic = classicFunction(found, reader);
    const signature = classic
      ? readClassic(classic, reader)
      : readSignature(thunk, isModule, reader);
    schema = buildSchema(signature, identity, !!classic, findings);
  }

  const result = thunk && resultOf(thunk);
  const parameters = result && isInlineFunction(result) ? result.parameters : undefined;
  const end = place.offset + place.length;
  const comma = reader.sources.placeOf(reader.sources.root, given.end - 1, given.end);
  const call: Call = {
    kind,
    start: place.offset,
    end,
    insertAt: given.hasTrailingComma ? comma.offset : end - 1,
    argumentCount: given.length,
    parameterCount: parameters?.filter((each) => !/^this\b/.test(each.getText())).length,
    settings: readSettings(settings, reader),
    returnsData: reader.metDataResult,
    schema: findings.list.some(({ severity }) => severity === 'error') ? undefined : schema,
  };
  return { call, findings: findings.list };
}
