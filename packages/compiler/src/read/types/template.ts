// Reads a template literal type, such as `${number}px` or `Uppercase<string>`.
import { type Type, TypeFlags } from 'typescript/sync';
import type { Shape, TemplateHole, TemplatePart } from '../../signature/signature.js';

const CASINGS: TemplateHole[] = ['Uppercase', 'Lowercase', 'Capitalize', 'Uncapitalize'];

function readHole(type: Type): TemplateHole | undefined {
  if (type.flags & (TypeFlags.String | TypeFlags.Any)) return 'string';
  if (type.flags & TypeFlags.Number) return 'number';
  if (type.flags & TypeFlags.BigInt) return 'bigint';
  if (!type.isStringMappingType() || !(type.getTarget().flags & TypeFlags.String)) return undefined;
  const name = type.getSymbol()?.name;
  return CASINGS.find((casing) => casing === name);
}

/** A part is undefined if it is a hole that the runtime cannot check. */
function readParts(type: Type): (TemplatePart | undefined)[] {
  if (type.isTemplateLiteralType()) {
    const holes = type.getTypes();
    return type.texts.flatMap((text, index) => {
      const hole = holes[index];
      return [{ text }, ...(hole ? readParts(hole) : [])];
    });
  }
  // A branded type such as `string & Brand` counts as its first readable part.
  if (type.isIntersectionType())
    return type.getTypes().flatMap(readParts).filter(Boolean).slice(0, 1);
  const hole = readHole(type);
  return [hole && { hole }];
}

export function readTemplate(type: Type): Shape {
  const parts = readParts(type);
  return parts.every((part) => part !== undefined)
    ? { kind: 'template', parts }
    : { kind: 'unsupported', reason: 'a template that cannot be checked' };
}
