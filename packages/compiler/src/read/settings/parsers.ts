// Reads the `parse` setting. A parser is a function of a string, or a Standard Schema:
//
//   zeroarg(() => main, { parse: { Duration: parseDuration, port: z.number().int() } });
//
// This file works out what each parser takes and returns. parameters/apply-parsers.ts decides which
// parameters it applies to.
import { isIdentifier, isObjectLiteralExpression, type Node } from 'typescript/ast';
import { type Signature, type Symbol, type Type, TypeFlags } from 'typescript/sync';
import { type DiagnosticMessage, isNullish, type Union } from '../../signature/signature.js';
import { getChild, getKeyText, unwrap } from '../../syntax/nodes.js';
import { type Parser, ParserTable } from '../context/parser-table.js';
import type { Reader } from '../context/reader.js';
import { getAwaitedType, getUnionMembers } from '../context/type-queries.js';
import { readUnion, type TypeContext } from '../types/shapes.js';

const TEXT: Union = [{ kind: 'string' }];
const LIST_KINDS = ['array', 'set', 'tuple'];
const NON_WORD_KINDS = [...LIST_KINDS, 'object', 'record', 'map', 'unsupported', 'broken'];

type ParserTypes = Pick<Parser, 'takes' | 'takesAnything' | 'result'>;

function getPropertyType(type: Type | undefined, name: string, reader: Reader): Type | undefined {
  return type && reader.checker.getTypeOfPropertyOfType(type.getNonNullableType(), name);
}

function acceptsString(signature: Signature, { checker }: Reader): boolean {
  if (!signature.getParameters().length) return true;
  const first = checker.getParameterType(signature, 0);
  const wanted = first?.isTypeParameter() ? checker.getBaseConstraintOfType(first) : first;
  return !wanted || checker.isTypeAssignableTo(checker.getStringType(), wanted);
}

/** An error's message completes "the parser 'key' …". */
function readFunctionParser(type: Type, reader: Reader): ParserTypes | DiagnosticMessage {
  const { checker } = reader;
  if (type.flags & TypeFlags.Any) return { takes: TEXT, result: type };
  const signatures = type.getCallSignatures();
  const signature = signatures.find((each) => acceptsString(each, reader));
  if (signature) {
    const result = getAwaitedType(signature.getReturnType(), reader);
    // `<T>(word: T) => T` returns a string, because it is called with a string.
    const isIdentity =
      result.id === checker.getParameterType(signature, 0)?.id && result.isTypeParameter();
    return { takes: TEXT, result: isIdentity ? checker.getStringType() : result };
  }
  if (signatures.length)
    return { message: 'does not take a string', fix: 'make it take a string: (word: string) => …' };
  return type.getConstructSignatures().length
    ? { message: 'is a class, which cannot be called', fix: 'write (word) => new YourClass(word)' }
    : { message: 'is neither a function nor a Standard Schema', fix: 'write (word) => …' };
}

/** For a Standard Schema that does not declare `types`: the `value` that `validate` returns. */
function getValidatedType(standard: Type, reader: Reader): Type {
  const [validate] = getPropertyType(standard, 'validate', reader)?.getCallSignatures() ?? [];
  const outcomes = validate
    ? getUnionMembers(getAwaitedType(validate.getReturnType(), reader))
    : [];
  const value = outcomes
    .map((outcome) => getPropertyType(outcome, 'value', reader))
    .find((type) => type && !(type.flags & TypeFlags.Undefined));
  return value ?? reader.checker.getAnyType();
}

/** @param standard The type of the schema's `~standard` property */
function readSchemaParser(standard: Type, reader: Reader): ParserTypes | DiagnosticMessage {
  const types = getPropertyType(standard, 'types', reader);
  const input = getPropertyType(types, 'input', reader);
  const result = getPropertyType(types, 'output', reader) ?? getValidatedType(standard, reader);
  const context: TypeContext = {
    reader,
    name: 'input',
    typeSyntax: [],
    anyShape: { kind: 'string' },
    readFields: () => [],
  };
  const shapes = input ? readUnion(input, context) : TEXT;
  const takes = shapes.filter((shape) => !isNullish(shape) && !NON_WORD_KINDS.includes(shape.kind));
  if (!takes.length && shapes.some(({ kind }) => LIST_KINDS.includes(kind)))
    return {
      message: 'takes a list, but is applied to each item',
      fix: 'give the schema of one item',
    };
  return { takes, takesAnything: !!input && !!(input.flags & TypeFlags.AnyOrUnknown), result };
}

/** @param errorNode Where to report errors if the property is not declared in the user's code */
function addParser(table: ParserTable, property: Symbol, errorNode: Node, reader: Reader): void {
  const { name: key } = property;
  const name = getChild(reader.getDeclarations(property)[0], 'name');
  const span = reader.getSpan(name && reader.isUserCode(name) ? name : errorNode);
  const type = reader.checker.getTypeOfSymbol(property).getNonNullableType();
  const standard = getPropertyType(type, '~standard', reader);
  const parser = standard ? readSchemaParser(standard, reader) : readFunctionParser(type, reader);
  if ('result' in parser) table.byKey.set(key, { key, span, ...parser });
  else table.report({ span, message: `the parser '${key}' ${parser.message}`, fix: parser.fix });
}

/**
 * Follows a name to its object literal. In `const settings: Settings = { … }`, the type of the name
 * has lost the parsers' keys, but the type of the literal still has them.
 */
function resolveObjectLiteral(node: Node, reader: Reader): Node {
  const inner = unwrap(node);
  if (!isIdentifier(inner)) return inner;
  const [declaration] = reader.getDeclarations(reader.getSymbolAt(inner));
  const initializer = getChild(declaration, 'initializer');
  return initializer && isObjectLiteralExpression(unwrap(initializer))
    ? unwrap(initializer)
    : inner;
}

export function readParsers(argument: Node | undefined, reader: Reader): ParserTable | undefined {
  if (!argument) return undefined;
  const { checker } = reader;
  const settings = resolveObjectLiteral(argument, reader);
  const property = isObjectLiteralExpression(settings)
    ? settings.properties.findLast((each) => getKeyText(getChild(each, 'name')) === 'parse')
    : undefined;
  // In `{ parse }`, the parsers are the value of the variable `parse`.
  const isShorthand = property && !getChild(property, 'initializer');
  const [constant] = isShorthand
    ? reader.getDeclarations(checker.getShorthandAssignmentValueSymbol(property))
    : [];
  const value = getChild(constant ?? property, 'initializer');
  const object = value
    ? checker.getTypeAtLocation(resolveObjectLiteral(value, reader))
    : checker.getTypeOfPropertyOfType(checker.getTypeAtLocation(settings), 'parse');
  if (!object) return undefined;
  // A parser's type may need more of the standard library.
  reader.needsWholeProgram = true;
  const table = new ParserTable(checker);
  for (const parser of object.getNonNullableType().getProperties())
    addParser(table, parser, property ?? argument, reader);
  return table;
}
