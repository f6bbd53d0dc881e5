// Prints a Flow type as the equivalent TypeScript type.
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

const UTILITY_TYPES = new Map([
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

function printKeys(object: Piece[]): Piece[] {
  return ts`__flow.Keys<keyof ${object}, ${object}>`;
}

function printIndexedAccess(object: Piece[], key: Piece[]): Piece[] {
  return ts`__flow.Index<${object}[${key}], ${object}>`;
}

export class TypePrinter {
  constructor(
    private readonly source: string,
    private readonly comments: FlowNode[],
    /** The names that the file declares. They shadow Flow's built-in utility types. */
    private readonly declared: Set<string>,
  ) {}

  copy(node: FlowNode | undefined): Piece[] {
    return node ? [{ text: this.source.slice(...node.range), origin: node.range[0] }] : [];
  }

  /** Use this instead of `copy` for an identifier, whose range includes its type annotation. */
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
    const printField = (name: string): Piece[] => this.type(getNode(node, name));
    const keyword = KEYWORDS[node.type];
    if (keyword) return [keyword];
    switch (node.type) {
      case 'StringLiteralTypeAnnotation':
      case 'NumberLiteralTypeAnnotation':
      case 'BigIntLiteralTypeAnnotation':
      case 'BooleanLiteralTypeAnnotation':
        return this.copy(node);
      case 'TypeAnnotation':
        return printField('typeAnnotation');
      case 'TypeOperator':
        return node.operator === 'readonly' ? printField('typeAnnotation') : unsupported(node);
      case 'NullableTypeAnnotation':
        return ts`(${printField('typeAnnotation')} | null | undefined)`;
      case 'ArrayTypeAnnotation':
        return ts`(${printField('elementType')})[]`;
      case 'UnionTypeAnnotation':
        return ts`(${this.types(getNodes(node, 'types'), ' | ')})`;
      case 'IntersectionTypeAnnotation':
        return ts`(${this.types(getNodes(node, 'types'), ' & ')})`;
      case 'TupleTypeAnnotation':
        return ts`[${this.types([...getNodes(node, 'types'), ...getNodes(node, 'elementTypes')], ', ')}]`;
      case 'TupleTypeElement':
      case 'TupleTypeLabeledElement':
        return [...printField('elementType'), node.optional ? '?' : ''];
      case 'TupleTypeSpreadElement':
        return ts`...${printField('typeAnnotation')}`;
      case 'IndexedAccessType':
        return printIndexedAccess(printField('objectType'), printField('indexType'));
      case 'OptionalIndexedAccessType': {
        const object = ts`NonNullable<${printField('objectType')}>`;
        return ts`(${printIndexedAccess(object, printField('indexType'))} | undefined)`;
      }
      case 'KeyofTypeAnnotation':
        return printKeys(printField('argument'));
      case 'TypeofTypeAnnotation': {
        const typeArguments = this.typeArguments(getNode(node, 'typeArguments'));
        return ts`(typeof ${this.copy(getNode(node, 'argument'))}${typeArguments})`;
      }
      case 'GenericTypeAnnotation':
      case 'InterfaceExtends':
        return this.reference(node);
      case 'FunctionTypeAnnotation':
        return ts`(${this.signature(node, ' => ')})`;
      case 'ObjectTypeAnnotation':
        return printObjectType(node, this);
      case 'InterfaceTypeAnnotation':
      case 'InterfaceDeclaration':
      case 'DeclareInterface': {
        const bases = getNodes(node, 'extends').map((base) => this.type(base));
        return ts`(${joinPieces([...bases, printField('body')], ' & ')})`;
      }
      default:
        return unsupported(node);
    }
  }

  /** Prints `<T: Bound = Default>` as `<T extends Bound = Default,>`. */
  typeParameters(node: FlowNode | undefined): Piece[] {
    const print = (parameter: FlowNode): Piece[] => {
      const bound = getNode(parameter, 'bound');
      const fallback = getNode(parameter, 'default');
      return [
        String(parameter.name),
        ...(bound ? ts` extends ${this.type(bound)}` : []),
        ...(fallback ? ts` = ${this.type(fallback)}` : []),
      ];
    };
    // The trailing comma keeps `<T>` from being parsed as JSX.
    return node ? ts`<${joinPieces(getNodes(node, 'params').map(print), ', ')},>` : [];
  }

  typeArguments(node: FlowNode | undefined): Piece[] {
    const types = getNodes(node, 'params');
    // `_` asks Flow to infer one argument. TypeScript can only infer all of them, so all are
    // dropped.
    const isInferred = types.some((type) => getNode(type, 'id')?.name === '_');
    return types.length && !isInferred ? ts`<${this.types(types, ', ')}>` : [];
  }

  /** @param arrow What goes before the return type: `=>` in a type, `:` in a declaration */
  signature(node: FlowNode | undefined, arrow: string): Piece[] {
    const rest = getNode(node, 'rest');
    const parameters = [...getNodes(node, 'params'), ...(rest ? [rest] : [])];
    const print = (parameter: FlowNode, index: number): Piece[] => [
      ...this.findDocComment(parameters[index - 1]?.range[1] ?? node?.range[0] ?? 0, parameter),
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

  /** Returns the last doc comment between `start` and the node, with a line break on each side. */
  findDocComment(start: number, node: FlowNode): Piece[] {
    const doc = this.comments
      .filter(({ range }) => range[0] >= start && range[1] <= node.range[0])
      .findLast(({ range }) => isDocComment(this.source.slice(...range)));
    return doc ? ts`\n${this.copy(doc)}\n` : [];
  }

  private reference(node: FlowNode): Piece[] {
    const id = getNode(node, 'id');
    const name = this.declared.has(String(id?.name)) ? '' : String(id?.name);
    const typeArguments = getNode(node, 'typeParameters') ?? getNode(node, 'typeArguments');
    const [object, key] = getNodes(typeArguments, 'params');
    if (name === '$Keys') return printKeys(this.type(object));
    if (name === '$PropertyType' || name === '$ElementType')
      return printIndexedAccess(this.type(object), this.type(key));
    const utility = UTILITY_TYPES.get(name);
    return [...(utility ? [utility] : this.copy(id)), ...this.typeArguments(typeArguments)];
  }
}
