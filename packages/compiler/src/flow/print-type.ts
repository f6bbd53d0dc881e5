// Writes a Flow type as its TypeScript twin.
import { isDocComment } from '../comments/doc-comment.js';
import { type FlowNode, many, one } from './ast.js';
import { UNSUPPORTED_PREFIX } from './pragma.js';

/** Text, with the offset in the Flow source that it starts at, where it has one. */
export type Piece = string | { text: string; origin: number };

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
};

const UTILITIES = new Map([
  ['$ReadOnly', 'Readonly'],
  ['$Exact', 'Readonly'],
  ['$ReadOnlyArray', 'ReadonlyArray'],
  ['$ReadOnlySet', 'ReadonlySet'],
  ['$ReadOnlyMap', 'ReadonlyMap'],
  ['$Values', '__flow.Values'],
  ['Values', '__flow.Values'],
]);

/** `ConditionalTypeAnnotation` becomes a name that reads back as "conditional type". */
export function unsupported(node: FlowNode): Piece[] {
  const words = node.type
    .replace(/Annotation$|^ObjectType|Property$/g, '')
    .replace(/(?<=.)[A-Z]/g, '_$&');
  return [
    {
      text: UNSUPPORTED_PREFIX + words.toLowerCase().replace('exists', 'existential'),
      origin: node.range[0],
    },
  ];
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

  join(
    nodes: FlowNode[],
    separator: string,
    print = (node: FlowNode): Piece[] => this.type(node),
  ): Piece[] {
    return nodes.flatMap((node, index) => (index ? [separator, ...print(node)] : print(node)));
  }

  type(node: FlowNode | undefined): Piece[] {
    if (!node) return ['any'];
    const part = (name: string): Piece[] => this.type(one(node, name));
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
      case 'NullableTypeAnnotation':
        return ['(', ...part('typeAnnotation'), ' | null | undefined)'];
      case 'ArrayTypeAnnotation':
        return ['(', ...part('elementType'), ')[]'];
      case 'UnionTypeAnnotation':
        return ['(', ...this.join(many(node, 'types'), ' | '), ')'];
      case 'IntersectionTypeAnnotation':
        return ['(', ...this.join(many(node, 'types'), ' & '), ')'];
      case 'TupleTypeAnnotation':
        return [
          '[',
          ...this.join([...many(node, 'types'), ...many(node, 'elementTypes')], ', '),
          ']',
        ];
      case 'TupleTypeLabeledElement':
        return [...part('elementType'), node.optional ? '?' : ''];
      case 'TupleTypeSpreadElement':
        return ['...', ...part('typeAnnotation')];
      case 'IndexedAccessType':
        return [...part('objectType'), '[', ...part('indexType'), ']'];
      case 'OptionalIndexedAccessType':
        return [
          '(NonNullable<',
          ...part('objectType'),
          '>[',
          ...part('indexType'),
          '] | undefined)',
        ];
      case 'KeyofTypeAnnotation':
        return ['(keyof ', ...part('argument'), ')'];
      case 'TypeofTypeAnnotation':
        return ['(typeof ', ...this.copy(one(node, 'argument')), ')'];
      case 'GenericTypeAnnotation':
      case 'InterfaceExtends':
        return this.reference(node);
      case 'FunctionTypeAnnotation':
        return this.function(node);
      case 'ObjectTypeAnnotation':
        return this.object(node);
      case 'InterfaceTypeAnnotation':
        return [
          '(',
          ...this.join([...many(node, 'extends'), ...[one(node, 'body') ?? []].flat()], ' & '),
          ')',
        ];
      default:
        return unsupported(node);
    }
  }

  /** `<T: Bound = Default>`, where a type is declared. */
  typeParameters(node: FlowNode | undefined): Piece[] {
    const print = (parameter: FlowNode): Piece[] => {
      const [bound, fallback] = [one(parameter, 'bound'), one(parameter, 'default')];
      return [
        String(parameter.name),
        ...(bound ? [' extends ', ...this.type(bound)] : []),
        ...(fallback ? [' = ', ...this.type(fallback)] : []),
      ];
    };
    // The last comma keeps `<T>` from reading as JSX.
    return node ? ['<', ...this.join(many(node, 'params'), ', ', print), ',>'] : [];
  }

  typeArguments(node: FlowNode | undefined): Piece[] {
    const types = many(node, 'params');
    return types.length ? ['<', ...this.join(types, ', '), '>'] : [];
  }

  private reference(node: FlowNode): Piece[] {
    const id = one(node, 'id');
    const name = String(id?.name);
    const typeArguments = one(node, 'typeParameters') ?? one(node, 'typeArguments');
    if (name === '$Keys') return ['(keyof ', ...this.type(many(typeArguments, 'params')[0]), ')'];
    const twin = !this.declared.has(name) && UTILITIES.get(name);
    return [...(twin ? [twin] : this.copy(id)), ...this.typeArguments(typeArguments)];
  }

  private function(node: FlowNode): Piece[] {
    const rest = one(node, 'rest');
    const parameters = [...many(node, 'params'), ...(rest ? [rest] : [])];
    const print = (parameter: FlowNode): Piece[] => [
      parameter === rest ? '...' : '',
      String(one(parameter, 'name')?.name ?? `value${parameters.indexOf(parameter) + 1}`),
      parameter.optional ? '?: ' : ': ',
      ...this.type(one(parameter, 'typeAnnotation')),
    ];
    return [
      '(',
      ...this.typeParameters(one(node, 'typeParameters')),
      '(',
      ...this.join(parameters, ', ', print),
      ') => ',
      ...this.type(one(node, 'returnType')),
      ')',
    ];
  }

  /** A spread splits the members into runs, each of which overrides those before it. */
  private object(node: FlowNode): Piece[] {
    const members = ['properties', 'indexers', 'callProperties']
      .flatMap((part) => many(node, part))
      .toSorted((a, b) => a.range[0] - b.range[0]);
    const layers: Piece[][] = [];
    let run: Piece[] = [];
    const endRun = (): void => {
      if (run.length) layers.push(['{', ...run, '\n}']);
      run = [];
    };
    let previousEnd = node.range[0];
    for (const member of members) {
      if (member.type === 'ObjectTypeMappedTypeProperty') return unsupported(member);
      if (member.type === 'ObjectTypeIndexer' && members.length === 1) {
        // Flow's key may be a union of literals, which TypeScript's index signatures refuse.
        return [
          'Partial<Record<',
          ...this.type(one(member, 'key')),
          ', ',
          ...this.type(one(member, 'value')),
          '>>',
        ];
      }
      if (member.type === 'ObjectTypeSpreadProperty') {
        endRun();
        layers.push(this.type(one(member, 'argument')));
      } else {
        run.push(
          `\n${this.docBetween(previousEnd, member.range[0])}\n`,
          ...this.member(member),
          ';',
        );
      }
      previousEnd = member.range[1];
    }
    endRun();
    return layers.length
      ? layers.reduce((below, above) => ['__flow.Spread<', ...below, ', ', ...above, '>'])
      : ['{}'];
  }

  private member(node: FlowNode): Piece[] {
    const value = this.type(one(node, 'value'));
    if (node.type === 'ObjectTypeCallProperty') return ['(...args: never): unknown'];
    if (node.type === 'ObjectTypeIndexer')
      return ['[key: ', ...this.type(one(node, 'key')), ']: ', ...value];
    return [...this.copy(one(node, 'key')), node.optional ? '?: ' : ': ', ...value];
  }

  private docBetween(start: number, end: number): string {
    return (
      this.comments
        .filter(({ range }) => range[0] >= start && range[1] <= end)
        .map(({ range }) => this.source.slice(...range))
        .findLast(isDocComment) ?? ''
    );
  }
}
