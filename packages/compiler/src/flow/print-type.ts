// Writes a Flow type as its TypeScript twin.
import { isDocComment } from '../jsdoc/doc-comment.js';
import { type FlowNode, getNodes, getNode } from './ast.js';
import { joinPieces, type Piece, ts, unsupported } from './pieces.js';
import { printObjectType } from './print-object.js';

const KEYWORDS: Record<string, string | undefined> = {
  StringTypeAnnotation: 'string',
  NumberTypeAnnotation: 'number',
  BigIntTypeAnnotation: 'bigint',
  BooleanTypeAnnotation: 'boolean',
  SymbolTypeAnnotation: 'symbol',
  NullLiteralTypeAnnotation: 'null',
  VoidTypeAnnotation: 'undefined',
  UndefinedTypeAnnotation: 'undefined',
  AnyTypeAnnotation: 'any',
  MixedTypeAnnotation: 'unknown',
  UnknownTypeAnnotation: 'unknown',
  EmptyTypeAnnotation: 'never',
  NeverTypeAnnotation: 'never',
  ThisTypeAnnotation: 'this',
  TypePredicate: 'boolean',
};

const UTILITIES = new Map([
  ['$ReadOnly', 'Readonly'],
  ['$Exact', 'Readonly'],
  ['$ReadOnlyArray', 'ReadonlyArray'],
  ['$ReadOnlySet', 'ReadonlySet'],
  ['$ReadOnlyMap', 'ReadonlyMap'],
  ['$NonMaybeType', 'NonNullable'],
  ['$Shape', 'Partial'],
  ['$Partial', 'Partial'],
  ['$Values', '__flow.Values'],
  ['Values', '__flow.Values'],
  ['StringPrefix', '__flow.StringPrefix'],
  ['StringSuffix', '__flow.StringSuffix'],
]);

function keysOf(object: Piece[]): Piece[] {
  return ts`__flow.Keys<keyof ${object}, ${object}>`;
}

function indexed(object: Piece[], key: Piece[]): Piece[] {
  return ts`__flow.Index<${object}[${key}], ${object}>`;
}

export class TypePrinter {
  constructor(
    private readonly source: string,
    private readonly comments: FlowNode[],
    /** Names that the file declares, which hide Flow's own. */
    private readonly declared: Set<string>,
  ) {}

  copy(node: FlowNode | undefined): Piece[] {
    return node ? [{ text: this.source.slice(...node.range), origin: node.range[0] }] : [];
  }

  /** An identifier's range takes in its annotation. */
  name(id: FlowNode | undefined): Piece[] {
    return id ? [{ text: String(id.name), origin: id.range[0] }] : [];
  }

  types(nodes: FlowNode[], separator: string): Piece[] {
    return joinPieces(
      nodes.map((node) => this.type(node)),
      separator,
    );
  }

  type(node: FlowNode | undefined): Piece[] {
    if (!node) return ['any'];
    const part = (name: string): Piece[] => this.type(getNode(node, name));
    const keyword = KEYWORDS[node.type];
    if (keyword) return [keyword];
    switch (node.type) {
      case 'StringLiteralTypeAnnotation':
      case 'NumberLiteralTypeAnnotation':
      case 'BigIntLiteralTypeAnnotation':
      case 'BooleanLiteralTypeAnnotation':
        return this.copy(node);
      case 'TypeAnnotation':
        return part('typeAnnotation');
      case 'TypeOperator':
        return node.operator === 'readonly' ? part('typeAnnotation') : unsupported(node);
      case 'NullableTypeAnnotation':
        return ts`(${part('typeAnnotation')} | null | undefined)`;
      case 'ArrayTypeAnnotation':
        return ts`(${part('elementType')})[]`;
      case 'UnionTypeAnnotation':
        return ts`(${this.types(getNodes(node, 'types'), ' | ')})`;
      case 'IntersectionTypeAnnotation':
        return ts`(${this.types(getNodes(node, 'types'), ' & ')})`;
      case 'TupleTypeAnnotation':
        return ts`[${this.types([...getNodes(node, 'types'), ...getNodes(node, 'elementTypes')], ', ')}]`;
      case 'TupleTypeElement':
      case 'TupleTypeLabeledElement':
        return [...part('elementType'), node.optional ? '?' : ''];
      case 'TupleTypeSpreadElement':
        return ts`...${part('typeAnnotation')}`;
      case 'IndexedAccessType':
        return indexed(part('objectType'), part('indexType'));
      case 'OptionalIndexedAccessType':
        return ts`(${indexed(ts`NonNullable<${part('objectType')}>`, part('indexType'))} | undefined)`;
      case 'KeyofTypeAnnotation':
        return keysOf(part('argument'));
      case 'TypeofTypeAnnotation':
        return ts`(typeof ${this.copy(getNode(node, 'argument'))}${this.typeArguments(getNode(node, 'typeArguments'))})`;
      case 'GenericTypeAnnotation':
      case 'InterfaceExtends':
        return this.reference(node);
      case 'FunctionTypeAnnotation':
        return ts`(${this.signature(node, ' => ')})`;
      case 'ObjectTypeAnnotation':
        return printObjectType(node, this);
      case 'InterfaceTypeAnnotation':
      case 'InterfaceDeclaration':
      case 'DeclareInterface':
        return ts`(${joinPieces([...getNodes(node, 'extends').map((base) => this.type(base)), part('body')], ' & ')})`;
      default:
        return unsupported(node);
    }
  }

  /** `<T: Bound = Default>`, where a type is declared. */
  typeParameters(node: FlowNode | undefined): Piece[] {
    const print = (parameter: FlowNode): Piece[] => {
      const [bound, fallback] = [getNode(parameter, 'bound'), getNode(parameter, 'default')];
      return [
        String(parameter.name),
        ...(bound ? ts` extends ${this.type(bound)}` : []),
        ...(fallback ? ts` = ${this.type(fallback)}` : []),
      ];
    };
    // The last comma keeps `<T>` from reading as JSX.
    return node ? ts`<${joinPieces(getNodes(node, 'params').map(print), ', ')},>` : [];
  }

  typeArguments(node: FlowNode | undefined): Piece[] {
    const types = getNodes(node, 'params');
    // `_` asks for an argument to be inferred, which TypeScript does for all or none.
    const isInferred = types.some((type) => getNode(type, 'id')?.name === '_');
    return types.length && !isInferred ? ts`<${this.types(types, ', ')}>` : [];
  }

  /** @param arrow What stands before the result: `=>` in a type, `:` in a declaration */
  signature(node: FlowNode | undefined, arrow: string): Piece[] {
    const rest = getNode(node, 'rest');
    const parameters = [...getNodes(node, 'params'), ...(rest ? [rest] : [])];
    const print = (parameter: FlowNode, index: number): Piece[] => [
      this.docBetween(parameters[index - 1]?.range[1] ?? node?.range[0] ?? 0, parameter),
      parameter === rest ? '...' : '',
      {
        text: String(getNode(parameter, 'name')?.name ?? `value${index + 1}`),
        origin: parameter.range[0],
      },
      parameter.optional ? '?: ' : ': ',
      ...this.type(getNode(parameter, 'typeAnnotation')),
    ];
    const generics = this.typeParameters(getNode(node, 'typeParameters'));
    const result = this.type(getNode(node, 'returnType'));
    return ts`${generics}(${joinPieces(parameters.map(print), ', ')})${arrow}${result}`;
  }

  /** The last doc comment between an offset and a node, on lines of its own. */
  docBetween(start: number, node: FlowNode): string {
    const doc = this.comments
      .filter(({ range }) => range[0] >= start && range[1] <= node.range[0])
      .map(({ range }) => this.source.slice(...range))
      .findLast(isDocComment);
    return doc ? `\n${doc}\n` : '';
  }

  private reference(node: FlowNode): Piece[] {
    const id = getNode(node, 'id');
    const name = this.declared.has(String(id?.name)) ? '' : String(id?.name);
    const typeArguments = getNode(node, 'typeParameters') ?? getNode(node, 'typeArguments');
    const [object, key] = getNodes(typeArguments, 'params');
    if (name === '$Keys') return keysOf(this.type(object));
    if (name === '$PropertyType' || name === '$ElementType')
      return indexed(this.type(object), this.type(key));
    const twin = UTILITIES.get(name);
    return [...(twin ? [twin] : this.copy(id)), ...this.typeArguments(typeArguments)];
  }
}
