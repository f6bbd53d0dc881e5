// Prints the members of a Flow object type, interface or declared class as TypeScript.
import { type FlowNode, getNodes, getNode } from './ast.js';
import { joinPieces, type Piece, SPREADABLE_TYPE, ts, unsupported } from './pieces.js';

/** The methods of `TypePrinter` that are needed here. Importing that class would make a cycle. */
interface Printer {
  copy(node: FlowNode | undefined): Piece[];
  type(node: FlowNode | undefined): Piece[];
  signature(node: FlowNode | undefined, arrow: string): Piece[];
  findDocComment(start: number, node: FlowNode): Piece[];
}

interface ObjectMember {
  node: FlowNode;
  doc: Piece[];
}

export function isPrototype(property: FlowNode): boolean {
  const key = getNode(property, 'key');
  return (key?.name ?? key?.value) === '__proto__' && !property.computed && !property.shorthand;
}

function isNullPrototype(property: FlowNode): boolean {
  return isPrototype(property) && getNode(property, 'value')?.type === 'NullLiteralTypeAnnotation';
}

function getMembers(object: FlowNode | undefined, print: Printer): ObjectMember[] {
  const nodes = ['properties', 'indexers', 'callProperties', 'internalSlots']
    .flatMap((field) => getNodes(object, field))
    .toSorted((a, b) => a.range[0] - b.range[0]);
  return nodes
    .map((node, index) => ({
      node,
      doc: print.findDocComment(nodes[index - 1]?.range[1] ?? object?.range[0] ?? 0, node),
    }))
    .filter(({ node }) => !isNullPrototype(node));
}

/**
 * Whether the member can be written in an ordinary TypeScript object type, alongside properties.
 */
function isPlain(node: FlowNode): boolean {
  if (node.type === 'ObjectTypeIndexer')
    return /^(String|Number|Symbol)TypeAnnotation$/.test(getNode(node, 'key')?.type ?? '');
  return !/Spread|Mapped/.test(node.type) && !isPrototype(node);
}

export function hasOnlyPlainMembers(object: FlowNode | undefined, print: Printer): boolean {
  return getMembers(object, print).every(({ node }) => isPlain(node));
}

function printPlainMember(node: FlowNode, print: Printer): Piece[] {
  const key = getNode(node, 'key');
  const value = getNode(node, 'value');
  if (node.type === 'ObjectTypeIndexer') return ts`[key: ${print.type(key)}]: ${print.type(value)}`;
  if (node.type === 'ObjectTypeCallProperty' || getNode(node, 'id')?.name === 'call')
    return print.signature(value, ': ');
  // A command line cannot set an internal slot or a symbol key such as `@@iterator`.
  if (!key || String(key.name).startsWith('@@')) return [];
  const name = ts`${print.copy(key)}${node.optional ? '?' : ''}`;
  if (node.kind === 'get' || node.kind === 'set')
    return ts`${node.kind} ${name}${print.signature(value, ': ')}`;
  return node.method
    ? ts`${name}${print.signature(value, ': ')}`
    : ts`${name}: ${print.type(value)}`;
}

function printBraces(members: ObjectMember[], print: Printer): Piece[] {
  const lines = members.flatMap(({ node, doc }) => {
    const member = printPlainMember(node, print);
    return member.length ? ts`\n${doc}${node.static ? 'static ' : ''}${member};` : [];
  });
  return ts`{${lines}\n}`;
}

/**
 * A class instance is never built from command-line arguments, so only its named members are kept.
 */
export function printClassBody(body: FlowNode | undefined, print: Printer): Piece[] {
  const isNamed = ({ node }: ObjectMember): boolean => node.type === 'ObjectTypeProperty';
  return printBraces(getMembers(body, print).filter(isNamed), print);
}

function printMappedType(node: FlowNode, print: Printer): Piece[] {
  if (getNode(node, 'nameType')) return unsupported(node, 'RenamingMappedType');
  const source = getNode(node, 'sourceType');
  // In both languages, a mapped type keeps properties optional only if it maps over a bare `keyof`.
  const keys =
    source?.type === 'KeyofTypeAnnotation'
      ? ts`keyof ${print.type(getNode(source, 'argument'))}`
      : print.type(source);
  const mark = node.optional === 'MinusOptional' ? '-?' : node.optional ? '?' : '';
  const name = String(getNode(node, 'keyTparam')?.name);
  return ts`{ [${name} in ${keys}]${mark}: ${print.type(getNode(node, 'propType'))} }`;
}

/**
 * Prints a run of members that contains no spread. Each member that is not plain joins it with `&`.
 */
function printOwnMembers(members: ObjectMember[], print: Printer): Piece[] {
  const plain = members.filter(({ node }) => isPlain(node));
  const others = members
    .filter(({ node }) => !isPlain(node))
    .map(({ node }): Piece[] => {
      if (node.type === 'ObjectTypeMappedTypeProperty') return printMappedType(node, print);
      const value = print.type(getNode(node, 'value'));
      return isPrototype(node)
        ? unsupported(node, 'Prototype')
        : ts`__flow.Dictionary<${print.type(getNode(node, 'key'))}, ${value}>`;
    });
  if (!others.length) return printBraces(plain, print);
  return ts`(${joinPieces(plain.length ? [printBraces(plain, print), ...others] : others, ' & ')})`;
}

function printSpreadArgument(node: FlowNode | undefined, print: Printer): Piece[] {
  return node?.type === 'NullableTypeAnnotation'
    ? ts`Partial<${print.type(getNode(node, 'typeAnnotation'))}>`
    : print.type(node);
}

/**
 * Spreads split the members into runs. Each run, and each spread, overrides everything before it.
 */
export function printObjectType(object: FlowNode, print: Printer): Piece[] {
  let combined: Piece[] | undefined;
  let run: ObjectMember[] = [];
  const combine = (helper: 'Replace' | 'Spread', next: Piece[]): void => {
    combined = combined ? ts`__flow.${helper}<${combined}, ${next}>` : next;
  };
  const endRun = (): void => {
    if (run.length) combine('Replace', printOwnMembers(run, print));
    run = [];
  };
  for (const member of getMembers(object, print)) {
    if (member.node.type === 'ObjectTypeSpreadProperty') {
      endRun();
      combine(
        'Spread',
        ts`${SPREADABLE_TYPE}<${printSpreadArgument(getNode(member.node, 'argument'), print)}>`,
      );
    } else run.push(member);
  }
  endRun();
  return combined ?? ['{}'];
}
