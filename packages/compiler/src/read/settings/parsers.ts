// Reads the `parse` setting: what each parser takes, and the type of what it gives.
import { isIdentifier, isObjectLiteralExpression, type Node } from 'typescript/ast';
import { type Symbol, type Type, TypeFlags } from 'typescript/sync';
import { findNearMiss } from '../../support/near-miss.js';
import {
  isNullish,
  type Span,
  type DiagnosticMessage,
  type Union,
} from '../../signature/signature.js';
import type { Reader } from '../context/reader.js';
import { getAwaitedType } from '../context/type-queries.js';
import { readUnion } from '../types/shapes.js';
import { getKeyText, getChild, unwrap } from '../../syntax/nodes.js';

export interface Parser {
  key: string;
  span: Span;
  /** What a word is converted to first. Empty where the parser takes JSON. */
  takes: Union;
  result: Type;
}

const TEXT: Union = [{ kind: 'string' }];
const LIST_KINDS = ['array', 'set', 'tuple'];
const NON_WORD_KINDS = [...LIST_KINDS, 'object', 'record', 'map', 'unsupported', 'broken'];

/** The parsers of one call, and what has become of them. */
export class ParserTable {
  readonly byKey = new Map<string, Parser>();
  private readonly faults: (DiagnosticMessage & { span: Span })[] = [];
  private readonly used = new Set<Parser>();
  /** The names that a key could have had, to correct a misspelt one. */
  readonly validKeys = new Set<string>();

  constructor(
    object: Type,
    at: Node,
    private readonly reader: Reader,
  ) {
    for (const property of object.getNonNullableType().getProperties()) this.add(property, at);
  }

  private add(property: Symbol, at: Node): void {
    const { reader } = this;
    const { name: key } = property;
    const name = getChild(reader.resolveNodes(property.declarations)[0], 'name');
    const span = reader.getSpan(name && reader.isUserCode(name) ? name : at);
    const type = reader.checker.getTypeOfSymbol(property).getNonNullableType();
    const read = this.member(type, '~standard') ? this.ofSchema(type) : this.ofFunction(type);
    if ('result' in read) this.byKey.set(key, { key, span, ...read });
    else this.faults.push({ span, message: `the parser '${key}' ${read.message}`, fix: read.fix });
  }

  private member(type: Type | undefined, name: string): Type | undefined {
    return type && this.reader.checker.getTypeOfPropertyOfType(type.getNonNullableType(), name);
  }

  private ofFunction(type: Type): Pick<Parser, 'takes' | 'result'> | DiagnosticMessage {
    const { checker } = this.reader;
    if (type.flags & TypeFlags.Any) return { takes: TEXT, result: type };
    const signatures = type.getCallSignatures();
    const signature = signatures.find((each) => {
      const first = each.getParameters().length ? checker.getParameterType(each, 0) : undefined;
      const wanted = first?.isTypeParameter() ? checker.getBaseConstraintOfType(first) : first;
      return !wanted || checker.isTypeAssignableTo(checker.getStringType(), wanted);
    });
    if (signature) {
      const result = getAwaitedType(signature.getReturnType(), this.reader);
      // A generic function that gives its own argument back gives a string.
      const isEcho =
        result.id === checker.getParameterType(signature, 0)?.id && result.isTypeParameter();
      return { takes: TEXT, result: isEcho ? checker.getStringType() : result };
    }
    if (signatures.length)
      return { message: 'does not take a string', fix: 'give it the word: (word: string) => …' };
    return type.getConstructSignatures().length
      ? {
          message: 'is a class, which cannot be called',
          fix: 'write (word) => new YourClass(word)',
        }
      : { message: 'is neither a function nor a Standard Schema', fix: 'write (word) => …' };
  }

  private ofSchema(type: Type): Pick<Parser, 'takes' | 'result'> | DiagnosticMessage {
    const { reader } = this;
    const standard = this.member(type, '~standard');
    const types = this.member(standard, 'types');
    const input = this.member(types, 'input');
    const result = this.member(types, 'output') ?? this.validated(standard);
    const site = { reader, name: 'input', syntax: [], any: { kind: 'string' } as const };
    const shapes = input ? readUnion(input, { ...site, fieldsOf: () => [] }) : TEXT;
    const takes = shapes.filter(
      (shape) => !isNullish(shape) && !NON_WORD_KINDS.includes(shape.kind),
    );
    return takes.length || !shapes.some(({ kind }) => LIST_KINDS.includes(kind))
      ? { takes, result }
      : {
          message: 'takes a list, but is applied to each item',
          fix: 'give the schema of one item',
        };
  }

  /** For a schema that does not state its types: the `value` that `validate` may give. */
  private validated(standard: Type | undefined): Type {
    const [validate] = this.member(standard, 'validate')?.getCallSignatures() ?? [];
    const report = validate && getAwaitedType(validate.getReturnType(), this.reader);
    const values = (report?.isUnionType() ? report.getTypes() : [report]).map((side) =>
      this.member(side, 'value'),
    );
    const value = values.find((each) => each && !(each.flags & TypeFlags.Undefined));
    return value ?? this.reader.checker.getAnyType();
  }

  isAssignable({ result }: Parser, wanted: Type): boolean {
    const { checker } = this.reader;
    const bound = wanted.isTypeParameter() ? checker.getBaseConstraintOfType(wanted) : wanted;
    return !bound || checker.isTypeAssignableTo(result, bound);
  }

  markUsed(parser: Parser): void {
    this.used.add(parser);
  }

  reportMismatch(parser: Parser, subject: string, wanted: Type): void {
    const [gives, needs] = [parser.result, wanted].map((type) =>
      this.reader.checker.typeToString(type),
    );
    this.faults.push({
      span: parser.span,
      message: `the parser '${parser.key}' gives ${gives}, but ${subject} is ${needs}`,
      fix: 'change what it returns, or the type',
    });
  }

  /** Ask once the schema is built, since types are read as the builder comes to them. */
  problems(): (DiagnosticMessage & { span: Span })[] {
    const unused = [...this.byKey.values()].filter((parser) => !this.used.has(parser));
    return [
      ...this.faults,
      ...unused.map(({ key, span }) => {
        const meant = findNearMiss(key, [...this.validKeys]);
        return {
          span,
          message: `the parser '${key}' matches no parameter, option or type`,
          fix: meant ? `write '${meant}'` : 'correct its name, or remove it',
        };
      }),
    ];
  }
}

/** The value of a constant, since an annotation such as `Settings` hides the keys. */
function resolveObjectLiteral(node: Node, reader: Reader): Node {
  const inner = unwrap(node);
  if (!isIdentifier(inner)) return inner;
  const [declaration] = reader.resolveNodes(reader.getSymbolAt(inner)?.declarations ?? []);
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
  const shorthand = property && !getChild(property, 'initializer');
  const [constant] = reader.resolveNodes(
    (shorthand && checker.getShorthandAssignmentValueSymbol(property)?.declarations) || [],
  );
  const value = getChild(constant ?? property, 'initializer');
  const object = value
    ? checker.getTypeAtLocation(resolveObjectLiteral(value, reader))
    : checker.getTypeOfPropertyOfType(checker.getTypeAtLocation(settings), 'parse');
  if (!object) return undefined;
  // A parser's type may need more of the standard library.
  reader.needsWholeProgram = true;
  return new ParserTable(object, property ?? argument, reader);
}
